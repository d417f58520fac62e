package solve

import (
	"fmt"

	"github.com/nocross-solver/nocross/internal/exact/record"
	"github.com/nocross-solver/nocross/internal/exact/search"
	"github.com/nocross-solver/nocross/internal/exact/solver"
	"github.com/nocross-solver/nocross/internal/input"
)

// startCertificate leaves the solver only the bound and the branching that a checker can follow.
func (r *run) startCertificate() error {
	if err := r.checkCertifiable(); err != nil {
		return err
	}
	r.recorder, r.config.Bound = record.New(), solver.Cuts
	if bound := r.options.Bound; bound != BoundAuto && bound != BoundCuts {
		r.result.Notes = append(r.result.Notes, fmt.Sprintf("%s bound off: a certificate needs cuts", bound))
	}
	if r.options.Search == SearchMaxRegret {
		r.config.Brancher = search.Strong
		r.result.Notes = append(r.result.Notes, "max-regret search off: a certificate knows no directions")
	}
	return nil
}

func (r *run) checkCertifiable() error {
	if err := r.job.Certifiable(); err != nil {
		return err
	}
	if nodes := r.reduction.Len(); nodes > solver.MaxProved {
		return input.Errorf("there is no certificate for %s: its graph has %d nodes, and proofs are tried up to %d", r.instance.Name(), nodes, solver.MaxProved)
	}
	return nil
}

// writeCertificate does nothing unless one was asked for.
func (r *run) writeCertificate(result Result) error {
	if r.recorder == nil {
		return nil
	}
	claim := record.Claim{Nodes: r.reduction.Len(), Tour: result.Tour, Bound: result.LowerBound, Infeasible: result.Status == Infeasible}
	if r.solver != nil {
		r.solver.Complete(&claim)
	}
	if err := r.recorder.Write(r.options.Certificate, claim, r.meter); err != nil {
		return fmt.Errorf("the certificate: %w", err)
	}
	return nil
}
