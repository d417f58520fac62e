package plots_test

import (
	"encoding/xml"
	"strings"
	"testing"

	"gonum.org/v1/plot"

	"github.com/nocross-solver/nocross/internal/draw/plots"
)

func TestSVGIsWellFormedWhateverItsText(t *testing.T) {
	p := plot.New()
	p.Title.Text = "caf\xe9 \uFFFF\uFFFE\x00\x1b <&> é𝄞"
	var svg strings.Builder
	if err := plots.WriteSVG(p, 200, 200, &svg); err != nil {
		t.Fatal(err)
	}
	var document struct {
		Texts []string `xml:"g>text"`
	}
	if err := xml.Unmarshal([]byte(svg.String()), &document); err != nil {
		t.Fatal(err)
	}
	if want := "caf\uFFFD \uFFFD\uFFFD\uFFFD\uFFFD <&> é𝄞"; len(document.Texts) == 0 || document.Texts[0] != want {
		t.Errorf("got the texts %q, want %q first", document.Texts, want)
	}
}
