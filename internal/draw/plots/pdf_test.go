package plots

import "testing"

func TestPDFTextIsInItsFontsEncoding(t *testing.T) {
	if got := windows1252("Zürich € 北"); got != "Z\xfcrich \x80 ?" {
		t.Errorf("got %q", got)
	}
}
