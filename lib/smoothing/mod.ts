export { type HotspotOptions, type HotspotProperties, type Hotspots, hotspots } from "./hotspots.ts";
