package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"

	"gonum.org/v1/plot/plotter"

	"github.com/nocross-solver/nocross/internal/draw/plots"
)

// appendLog writes a line of JSON for each row, so that one plot can show several runs.
func appendLog(path string, rows []row) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o644)
	if err != nil {
		return err
	}
	for _, r := range rows {
		err = errors.Join(err, json.NewEncoder(file).Encode(r))
	}
	return errors.Join(err, file.Close())
}

func drawLog(path, drawing string) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	clouds := []plots.Curve{{Name: "nocross"}, {Name: "Concorde"}}
	for rows := json.NewDecoder(file); rows.More(); {
		var r row
		if err := rows.Decode(&r); err != nil {
			return fmt.Errorf("%s: %w", path, err)
		}
		for i, seconds := range r.Seconds {
			clouds[i].Points = append(clouds[i].Points, plotter.XY{X: float64(r.Nodes), Y: seconds})
		}
	}
	p, err := plots.Clouds("Time to a proof, on one thread", "nodes", "CPU seconds", clouds...)
	if err != nil {
		return err
	}
	return plots.Save(p, 520, 330, drawing)
}
