package text_test

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"

	"github.com/nocross-solver/nocross/internal/files/text"
	"github.com/nocross-solver/nocross/internal/input"
)

func gzipped(t *testing.T, s string) string {
	t.Helper()
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	if _, err := w.Write([]byte(s)); err != nil {
		t.Fatal(err)
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return packed.String()
}

func wide(order binary.AppendByteOrder, s string) string {
	var out []byte
	for _, unit := range utf16.Encode([]rune(s)) {
		out = order.AppendUint16(out, unit)
	}
	return string(out)
}

func TestEncodings(t *testing.T) {
	want := strings.Repeat("Café €,1\nB,2\n", 2000) // longer than one chunk
	for name, content := range map[string]string{
		"UTF-8":           want,
		"byte-order mark": "\ufeff" + want,
		"CRLF and Ctrl-Z": strings.ReplaceAll(want, "\n", "\r\n") + "\x1a",
		"CR":              strings.ReplaceAll(want, "\n", "\r"),
		"Windows-1252":    strings.NewReplacer("é", "\xe9", "€", "\x80").Replace(want),
		"UTF-16LE":        wide(binary.LittleEndian, "\ufeff"+want),
		"UTF-16BE":        wide(binary.BigEndian, "\ufeff"+want),
		"gzip":            gzipped(t, want),
		"gzip of UTF-16":  gzipped(t, wide(binary.LittleEndian, "\ufeff"+want)),
	} {
		if got, err := text.Read(iotest.HalfReader(strings.NewReader(content)), "f"); got != want {
			t.Errorf("%s: got %.30q, error %v", name, got, err)
		}
	}
}

func TestRefusals(t *testing.T) {
	packed := gzipped(t, "1,2\n3,4\n")
	for want, content := range map[string]string{
		"f: the gzip file is damaged or cut short": packed[:len(packed)-5],
		"save the sheet as CSV":                    "PK\x03\x04\x14\x00",
		"UTF-16 with no byte-order mark":           wide(binary.LittleEndian, "1,2"),
		"not a text file":                          "\x7fELF\x00\x00\x00\x00",
	} {
		if _, err := text.Read(strings.NewReader(content), "f"); !input.Is(err) || !strings.Contains(err.Error(), want) {
			t.Errorf("got the error %v, want %q", err, want)
		}
	}
}

// endless gives the same bytes for ever.
type endless []byte

func (e endless) Read(p []byte) (int, error) { return copy(p, e), nil }

func TestSizeLimit(t *testing.T) {
	f, err := os.Create(filepath.Join(t.TempDir(), "sparse"))
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	if err := f.Truncate(text.MaxSize + 1); err != nil {
		t.Fatal(err)
	}
	_, fileErr := text.Read(f, "f")
	_, streamErr := text.Read(endless(bytes.Repeat([]byte{' '}, 1<<16)), "f")
	for _, err := range []error{fileErr, streamErr} {
		if !input.Is(err) || !strings.Contains(err.Error(), "256 MiB") {
			t.Errorf("got the error %v", err)
		}
	}
	if offset, _ := f.Seek(0, io.SeekCurrent); offset != 0 {
		t.Errorf("read %d bytes of a file whose size was known", offset)
	}
}

func TestNumber(t *testing.T) {
	for s, want := range map[string]float64{
		"12": 12, "+.5": 0.5, "5.": 5, "-1.5E+3": -1500, "1,234,567.5": 1234567.5, "1 234": 1234, "\u22127": -7, "１２.５": 12.5, "007": 7,
	} {
		swapped := strings.NewReplacer(".", ",", ",", ".").Replace(s)
		x, point := text.Number(s, '.')
		y, comma := text.Number(swapped, ',')
		if !point || !comma || x != want || y != want {
			t.Errorf("%q gives %v and %q gives %v, want %v", s, x, swapped, y, want)
		}
	}
	for _, s := range []string{"", "-", ".", "e", "1,5", "0,123", "1234,567", ",123", "1,23,456", "1,234 567", "1.2.3", "1.5,000", "1_000", "NaN", "Inf", "0x1p3", "1e999", "--1", "5-"} {
		if x, ok := text.Number(s, '.'); ok {
			t.Errorf("%q was read as %v", s, x)
		}
	}
}
