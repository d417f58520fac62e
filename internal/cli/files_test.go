package cli_test

import (
	"encoding/csv"
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/nocross-solver/nocross/internal/cli"
)

// TestEverydayFiles holds the command to testdata/files/answers.csv, which has one input of each kind.
func TestEverydayFiles(t *testing.T) {
	folder := filepath.Join("testdata", "files")
	answers, err := os.ReadFile(filepath.Join(folder, "answers.csv"))
	must(t, err)
	rows, err := csv.NewReader(strings.NewReader(string(answers))).ReadAll()
	must(t, err)
	for _, row := range rows[1:] {
		file, arguments, check, want := row[0], strings.Fields(row[1]), row[2], row[3]
		t.Run(file, func(t *testing.T) {
			var tour string
			if at := slices.Index(arguments, "--tour"); at >= 0 {
				tour = filepath.Join(t.TempDir(), arguments[at+1])
				arguments[at+1] = tour
			}
			var stdout, stderr strings.Builder
			status := cli.Run(t.Context(), append([]string{"solve", filepath.Join(folder, file), "--json"}, arguments...), nil, &stdout, &stderr)
			var result struct {
				Status          string
				Length          float64
				Names, Warnings []string
			}
			refusal := strings.ReplaceAll(strings.ToLower(stderr.String()), file, "")
			holds := status == 0 && json.Unmarshal([]byte(stdout.String()), &result) == nil && result.Status == "optimal"
			switch check {
			case "length":
				length, err := strconv.ParseFloat(want, 64)
				holds = holds && err == nil && math.Abs(result.Length-length) < 1e-5
			case "warning":
				holds = holds && strings.Contains(strings.Join(result.Warnings, "\n"), want) || status == 2 && strings.Contains(refusal, want)
			case "name":
				holds = holds && slices.Contains(result.Names, want)
			case "starts":
				written, err := os.ReadFile(tour)
				holds = holds && err == nil && strings.HasPrefix(string(written), want)
			case "refusal":
				holds = status == 2 && strings.Contains(refusal, want)
			default:
				t.Fatalf("no such check: %s", check)
			}
			if !holds || strings.Contains(stdout.String()+stderr.String(), "Options.") {
				t.Errorf("want the %s %s; got status %d\n%s%s", check, want, status, &stdout, &stderr)
			}
		})
	}
}
