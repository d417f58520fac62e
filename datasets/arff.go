package datasets

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/nocross-solver/nocross/internal/input"
)

// ExportFolds is Export as ARFF with three more attributes in front: "instance", "hash", and a
// "fold" from 1 to folds that all rows of an instance share. Weka's own cross-validation deals
// out single rows, and so would test a model on the instances that it was trained on.
func (d *Dataset) ExportFolds(ctx context.Context, w io.Writer, theta float64, folds int) error {
	summary, err := d.Summarize(ctx, theta)
	if err != nil {
		return err
	}
	if withRows := summary.Instances - summary.Empty; folds < 2 || folds > withRows {
		return input.Errorf("cannot make %d folds: there must be at least 2, and no more than the %d instances with rows", folds, withRows)
	}
	settings := d.Settings()
	settings.Theta = theta
	out := bufio.NewWriterSize(w, 64<<10)
	if err := d.exportARFF(ctx, out, settings, folds); err != nil {
		return err
	}
	return out.Flush()
}

func (d *Dataset) exportARFF(ctx context.Context, w io.Writer, settings Settings, folds int) error {
	stored, err := json.Marshal(headerOf(settings))
	if err != nil {
		return err
	}
	notes, err := d.notes(ctx, "% "+notesKey+" ", true)
	if err != nil {
		return err
	}
	layout := arffLayout(settings, folds)
	layout.header += fmt.Sprintf("%% %s %s\n%s\n@data\n", headerKey, stored, notes)
	return d.exportText(ctx, w, settings.Theta, layout)
}

// arffLayout deals instances to the folds in turn, if there are any. Tables come in the order of
// a hash, so that is as good as a shuffle.
func arffLayout(settings Settings, folds int) textLayout {
	fold := 0
	return textLayout{
		header: arffHeader(settings, folds),
		number: func(text []byte, v float64) []byte { return strconv.AppendFloat(text, v, 'g', -1, 64) },
		lead: func(t *Table) string {
			if folds == 0 {
				return ""
			}
			fold = fold%folds + 1
			return fmt.Sprintf("%s,%s,%d,", arffText(t.Name), arffText(t.Hash), fold)
		},
		rest: func(line []byte, r textRow) []byte { return append(r.appendFeatures(line), digit(r.useful)) },
	}
}

func arffHeader(s Settings, folds int) string {
	var b strings.Builder
	fmt.Fprintf(&b, "%% rule %s, bound %s, hull %s, search %s, node limit %d, theta %g\n@relation nocross\n\n",
		s.Rule, s.Bound, s.Hull, s.Search, s.NodeLimit, s.Theta)
	if folds > 0 {
		b.WriteString("@attribute \"instance\" string\n@attribute \"hash\" string\n@attribute \"fold\" {1")
		for fold := 2; fold <= folds; fold++ {
			fmt.Fprintf(&b, ",%d", fold)
		}
		b.WriteString("}\n")
	}
	for _, name := range s.Features {
		fmt.Fprintf(&b, "@attribute %s numeric\n", arffText(name))
	}
	b.WriteString("@attribute \"useful\" {0,1}\n\n")
	return b.String()
}

var arffEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`, "\r", `\r`, "\t", `\t`)

func arffText(s string) string { return `"` + arffEscapes.Replace(s) + `"` }
