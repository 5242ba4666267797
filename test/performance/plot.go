package main

import (
	"image/color"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/plotutil"
	"gonum.org/v1/plot/vg"
)

// palette is from Okabe and Ito's, which colour-blind readers can tell apart.
var palette = []color.Color{color.RGBA{0, 114, 178, 255}, color.RGBA{213, 94, 0, 255}, color.RGBA{0, 158, 115, 255}}

func drawCurves(curves []curve, path string) error {
	plot.DefaultFont.Variant = "Sans"
	chart := plot.New()
	chart.X.Label.Text = "Time on one thread"
	chart.Y.Label.Text = "% over the best known"
	var ticks plot.ConstantTicks
	for _, limit := range peerTimes {
		ticks = append(ticks, plot.Tick{Value: limit.Seconds(), Label: seconds(limit)})
	}
	chart.X.Scale = plot.LogScale{}
	chart.X.Tick.Marker = ticks
	chart.Legend.Top, chart.Legend.Left = true, true
	chart.Legend.XOffs, chart.Legend.Padding = vg.Centimeter, vg.Points(3)
	chart.Add(plotter.NewGrid())
	for i, c := range curves {
		var points plotter.XYs
		for k, gap := range c.Gaps {
			if gap != nil {
				points = append(points, plotter.XY{X: peerTimes[k].Seconds(), Y: *gap})
			}
		}
		line, marks, err := plotter.NewLinePoints(points)
		if err != nil {
			return err
		}
		line.Color, line.Width = palette[i], vg.Points(1.5)
		marks.Color, marks.Shape, marks.Radius = palette[i], plotutil.Shape(i), vg.Points(3.5)
		chart.Add(line, marks)
		chart.Legend.Add(c.Solver, line, marks)
	}
	// The labels need room, since a reader's font may be wider than ours.
	chart.X.Max *= 1.2
	chart.Y.Min, chart.Y.Max = 0, 1.1*chart.Y.Max
	return chart.Save(16*vg.Centimeter, 9*vg.Centimeter, path)
}
