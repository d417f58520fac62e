package text_test

import (
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/nocross-solver/nocross/internal/files/text"
)

// FuzzStream holds a stream to the lines of the whole text, and to the bytes as they came.
func FuzzStream(f *testing.F) {
	f.Add("a\r\n\r\nb\rc\r\r\n# d\n e", 1)
	f.Add("1 2 3 4 5 6\r\n", 30_000)
	f.Fuzz(func(t *testing.T, piece string, times int) {
		if strings.ContainsFunc(piece, func(c rune) bool { return c > '~' || c < ' ' && c != '\r' && c != '\n' }) {
			t.Skip("streams are for numbers, and decode no code page")
		}
		content := strings.Repeat(piece, max(0, min(times, 1<<19/(len(piece)+1))))
		for _, r := range []io.Reader{strings.NewReader(content), iotest.HalfReader(strings.NewReader(content))} {
			again, _, _ := text.Sniff(r, 1000)
			if raw, err := io.ReadAll(again); err != nil || string(raw) != content {
				t.Fatalf("got %d of %d bytes: %v", len(raw), len(content), err)
			}
		}
		whole, err := text.Read(strings.NewReader(content), "f")
		if err != nil {
			return
		}
		var got, want []text.Cell
		for lines := text.NewLines(whole, "f"); lines.Next(); {
			want = append(want, text.Cell{Text: lines.Text, Line: lines.Number})
		}
		for line, err := range text.Stream(iotest.HalfReader(strings.NewReader(content)), "f") {
			if got = append(got, line); err != nil {
				t.Fatal(err)
			}
		}
		if !slices.Equal(got, want) {
			t.Fatalf("got the lines %.5v, want %.5v", got, want)
		}
	})
}
