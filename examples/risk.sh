#!/bin/sh
# Is cancer of the larynx more common near Chorley's disused incinerator? Lung cancer stands in for the
# population at risk. Run this from the project's root.
set -e
mkdir -p out
deno task cli risk examples/data/chorley/cases.csv --region examples/data/chorley/boundary.shp \
  --by type --case larynx --control lung --sigma 1km --points examples/data/chorley/incinerator.csv \
  --title "Cancer of the larynx and the incinerator" \
  --out out/risk.png --out out/risk.tif --out out/raised.geojson
