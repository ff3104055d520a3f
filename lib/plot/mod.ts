export type { Palette } from "./colour.ts";
export { type ColourMap, colourMap, type ColourMapOptions } from "./colour_map.ts";
export type { ColourOptions } from "./colouring.ts";
export { plotContour, type PlotContourOptions } from "./contour.ts";
export type { ContourStyle } from "./contour_lines.ts";
export type { Figure, FigureOptions } from "./figure.ts";
export type { AxesOptions } from "./frame.ts";
export { plotImage, type PlotImageOptions } from "./image.ts";
export type { Side } from "./layout.ts";
export type { MapOptions, PanelOptions } from "./maps.ts";
export {
  type ModelView,
  plotInteraction,
  plotModel,
  type PlotModelOptions,
  plotResiduals,
  type PlotResidualsOptions,
} from "./model.ts";
export type { ContourLayer, Layers, LineLayer, OverlayOptions, PointLayer } from "./overlays.ts";
export type { Path, Places } from "./paths.ts";
export { plotPattern, type PlotPatternOptions } from "./pattern.ts";
export { plotPerspective, type PlotPerspectiveOptions } from "./perspective.ts";
export type { RibbonOptions } from "./ribbon.ts";
export type { ImageSource, OneOrMany } from "./sources.ts";
export type { LineStyle } from "./stroke.ts";
export { plotTable, type PlotTableOptions, type TableSource } from "./table.ts";
export type { Label, TextStyle } from "./text.ts";
