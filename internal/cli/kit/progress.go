package kit

import (
	"io"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

// TerminalWidth returns the number of columns of w, or 0 if w is not a terminal.
func TerminalWidth(w io.Writer) int {
	f, ok := w.(*os.File)
	if !ok || !term.IsTerminal(int(f.Fd())) {
		return 0
	}
	if width, _, err := term.GetSize(int(f.Fd())); err == nil && width > 0 {
		return width
	}
	return 80
}

// Bar shows progress on a terminal, and nothing anywhere else. It is safe for concurrent use.
// A failure to draw is of no account, so its methods return no errors.
type Bar struct{ bar *progressbar.ProgressBar }

// NewBar starts a bar of total steps on w, which should be standard error.
func NewBar(w io.Writer, label string, total int, quiet bool) *Bar {
	if quiet || total <= 0 || TerminalWidth(w) == 0 {
		return &Bar{}
	}
	return &Bar{progressbar.NewOptions(total,
		progressbar.OptionSetWriter(w),
		progressbar.OptionSetDescription(label),
		progressbar.OptionSetWidth(24),
		progressbar.OptionShowCount(),
		progressbar.OptionSetPredictTime(true),
		progressbar.OptionThrottle(100*time.Millisecond),
		progressbar.OptionSetRenderBlankState(true),
		progressbar.OptionClearOnFinish(),
	)}
}

// Add advances the bar by n steps.
func (b *Bar) Add(n int) {
	if b.bar != nil {
		_ = b.bar.Add(n)
	}
}

// Grow gives the bar one more step to go.
func (b *Bar) Grow() {
	if b.bar != nil {
		b.bar.AddMax(1)
	}
}

// Set moves the bar to done steps.
func (b *Bar) Set(done int) {
	if b.bar != nil {
		_ = b.bar.Set(done)
	}
}

// Clear wipes the bar until its next step, to make way for a message.
func (b *Bar) Clear() {
	if b.bar != nil {
		_ = b.bar.Clear()
	}
}

// Close wipes the bar for good.
func (b *Bar) Close() {
	if b.bar != nil {
		_ = b.bar.Finish()
	}
}
