package study

import (
	_ "embed" // for the page's template
	"encoding/base64"
	"fmt"
	"html/template"
	"io"
	"slices"
	"strings"

	"github.com/nocross-solver/nocross/internal/batch/bench"
	"github.com/nocross-solver/nocross/internal/draw/plots"
	"github.com/nocross-solver/nocross/internal/learn/setup"
	"github.com/nocross-solver/nocross/solve"
)

//go:embed report.html
var pageTemplate string

// Report is a benchmark, and what the models in it scored as classifiers.
type Report struct {
	Results     bench.Results
	Variants    []bench.VariantSpec
	Classifiers []Classifier // may be empty
}

// page is what the template reads.
type page struct {
	Report
	Settings []string // the variants' solver settings, each once
	Summary  bench.Summary
	// Baselines compares every variant with posting none and with posting all, where those ran.
	Baselines []bench.Summary
	Warnings  []string
	Published published

	TimeFigures, ClassifierFigures []Figure
}

// WriteHTML writes the report as one page that needs no other file.
func (r Report) WriteHTML(w io.Writer) error {
	p := page{Report: r, Summary: r.Results.Summarize(0), Warnings: r.Results.Warnings(), Published: publishedFigures()}
	for _, v := range r.Variants {
		if s := describe(v); !slices.Contains(p.Settings, s) {
			p.Settings = append(p.Settings, s)
		}
	}
	for _, baseline := range []solve.Selection{solve.SelectNone, solve.SelectAll} {
		if i := slices.IndexFunc(r.Variants, func(v bench.VariantSpec) bool { return v.Select == baseline }); i >= 0 {
			p.Baselines = append(p.Baselines, r.Results.Summarize(i))
		}
	}
	if err := p.draw(); err != nil {
		return err
	}
	t, err := template.New("report").Funcs(template.FuncMap{
		"image":   dataURL,
		"percent": func(share float64) string { return fmt.Sprintf("%.0f%%", 100*share) },
	}).Parse(pageTemplate)
	if err != nil {
		return err
	}
	return t.Execute(w, p)
}

func describe(v bench.VariantSpec) string {
	s := setup.Of(v).Format("--%s %s", " ", "?")
	if v.TimeLimit > 0 {
		s += fmt.Sprint(" --time-limit ", v.TimeLimit)
	}
	if v.NodeLimit > 0 {
		s += fmt.Sprint(" --node-limit ", v.NodeLimit)
	}
	if v.WorkLimit > 0 {
		s += fmt.Sprint(" --work-limit ", v.WorkLimit)
	}
	return s
}

func (p *page) draw() error {
	none := slices.IndexFunc(p.Variants, func(v bench.VariantSpec) bool { return v.Select == solve.SelectNone })
	figures, err := p.Results.Figures(max(none, 0))
	for _, f := range figures {
		p.TimeFigures = append(p.TimeFigures, Figure{f.Name, f.Plot, wideSide, side})
	}
	if err == nil && len(p.Classifiers) > 0 {
		p.ClassifierFigures, err = ClassifierFigures(p.Classifiers...)
	}
	return err
}

func dataURL(f Figure) (template.URL, error) {
	var svg strings.Builder
	err := plots.WriteSVG(f.Plot, f.Width, f.Height, &svg)
	return template.URL("data:image/svg+xml;base64," + base64.StdEncoding.EncodeToString([]byte(svg.String()))), err
}
