package text

import "strings"

// Unwrap drops the comments above JSON or XML, and the fences that Markdown puts round it.
// Line numbers stay as they were.
func Unwrap(s string) string {
	lines, rest := 0, strings.TrimLeft(s, " \t\n")
	for ; lines < 100 && (strings.HasPrefix(rest, "//") || strings.HasPrefix(rest, "#") || strings.HasPrefix(rest, "```")); lines++ {
		_, rest, _ = strings.Cut(rest, "\n")
		rest = strings.TrimLeft(rest, " \t\n")
	}
	if lines == 0 || strings.IndexAny(rest[:min(1, len(rest))], "<[{") != 0 {
		return s
	}
	return strings.Repeat("\n", strings.Count(s[:len(s)-len(rest)], "\n")) + strings.TrimSuffix(strings.TrimSpace(rest), "```")
}
