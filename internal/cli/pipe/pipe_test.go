package pipe_test

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/nocross-solver/nocross/internal/cli/pipe"
	"github.com/nocross-solver/nocross/solve"
	"github.com/nocross-solver/nocross/tsp"
)

// handle waits for the file "endless" to be cancelled, solves where there is a selector, and otherwise repeats the request.
func handle(ctx context.Context, r pipe.Request, selector solve.Selector) (json.RawMessage, error) {
	said := fmt.Sprint(r.Points, r.Costs, r.Flags)
	if r.File == "endless" {
		<-ctx.Done()
		said = "cancelled"
	}
	if selector != nil {
		random, points := rand.New(rand.NewPCG(1, 1)), make([]tsp.Point, 12)
		for i := range points {
			points[i] = tsp.Point{X: random.Float64(), Y: random.Float64()}
		}
		in, _ := tsp.New("", tsp.Euclidean, points)
		result, err := solve.Solve(ctx, in, solve.Options{Preset: solve.PresetPaper, Selector: selector})
		if err != nil {
			return nil, err
		}
		said = fmt.Sprint(result.Stop, " ", result.Constraints.Posted)
	}
	return json.Marshal(map[string]string{"said": said})
}

// talk takes turns: a line that starts with "<" is a pattern for the next that the server writes, and any other is sent.
func talk(t *testing.T, server pipe.Server, turns ...string) {
	t.Helper()
	in, client := io.Pipe()
	answers, out := io.Pipe()
	go func() { out.CloseWithError(server.Serve(t.Context(), in, out)) }()
	lines := bufio.NewScanner(answers)
	for _, turn := range turns {
		pattern, expected := strings.CutPrefix(turn, "<")
		switch {
		case turn == "close":
			client.CloseWithError(io.EOF)
		case !expected:
			fmt.Fprintln(client, turn)
		case !lines.Scan() || !regexp.MustCompile(pattern).Match(lines.Bytes()):
			t.Fatalf("got %.200q, want %s", lines.Text(), pattern)
		}
	}
	client.CloseWithError(io.EOF)
	if lines.Scan() || lines.Err() != nil {
		t.Errorf("after the last answer came %.200q, and the error %v", lines.Text(), lines.Err())
	}
}

func TestEachLineIsAnsweredAtOnce(t *testing.T) {
	talk(t, pipe.Server{Handle: handle},
		`{"points": [[0, 1.5]], "options": {"time_limit": 5, "forbid": ["1:2", "a"], "stats": true, "gap": null}}`,
		`<^\{"said":"\[\[0 1.5]] \[] \[\{forbid 1:2} \{forbid a} \{stats true} \{time-limit 5}]"}$`,
		"", "\ufeff"+`{"id": "a", "costs": [[0, null], [1, 0]]}`+"\r", `<^\{"id":"a","said":".*\[\[0 \+Inf] \[1 0]]`,
		`0 0 1 1`, `<"error":"a line must be a JSON object.*"cause":"input"`,
		`{"points": [[0, NaN]]}`, `<not JSON`,
		`{"file": "a"} {"file": "b"}`, `<not JSON`,
		`{"point": [], "id": 7}`, `<^\{"id":7,"status":"error","error":"unknown key \\"point\\""`,
		`{"points": [[0, "1"]]}`, `<is not a finite number`,
		`{"points": [0, 1]}`, `<points has a JSON number in the wrong place`,
		`{"points": [[0, 1], [2]]}`, `<row 2 of 2 has 1 numbers`,
		`{"file": "a", "text": "b"}`, `<just one of the keys`,
		`{"file": "a", "options": {"path": [[1, 2]]}}`, `<the option \\"path\\" takes`,
		`{"chosen": []}`, `<none is open`,
	)
}

func TestCancellingStopsOnlyWhatCameBefore(t *testing.T) {
	talk(t, pipe.Server{Handle: handle},
		`{"file": "endless"}`, `{"file": "endless"}`, `{"cancel": true}`, `<cancelled`, `<cancelled`,
		`{"file": "a", "offers": true}`, `<"offer"`, `{"chosen": [0]}`, `<proved 1`,
		`{"file": "a", "offers": true}`, `<"offer"`, `{"cancel": true}`, `<interrupted 0`,
	)
	talk(t, pipe.Server{Handle: handle, Attached: true}, `{"file": "endless"}`, "close", `<cancelled`)
}

func TestOffers(t *testing.T) {
	const request, offer = `{"id": 1, "file": "a", "offers": true}`, `<^\{"id":1,"offer":"pairs","a":\[1,.*"b":\[`
	talk(t, pipe.Server{Handle: handle},
		request, offer, `{"features": ["in_mst", "in_mst"]}`, `<^\{"id":1,"features":\["in_mst","in_mst"],"rows":\[\[(0,0|1,1)],`,
		`{"chosen": [2, 0, 5]}`, `<proved 3`,
		request, offer, `{"chosen": [-1]}`, `<-1 was chosen.*"cause":"input"`,
		request, offer, `{"chosen": [null]}`, `<is not the index of a candidate`,
		request, offer, `{"features": ["colour"]}`, `<no feature`,
		request, offer, `{}`, `<needs a reply`,
		request, offer, `{"id": 2, "file": "a"}`, `<^\{"id":1.*needs a reply`, `<^\{"id":2,"said"`,
		request, offer, "close", `<the input ended`,
	)
}
