package pipe

import (
	"cmp"
	"errors"

	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/models"
	"github.com/nocross-solver/nocross/solve"
)

// offer lists the candidates of any task by their two nodes, from 1.
type offer struct {
	Offer models.Task `json:"offer"`
	A     []int       `json:"a"`
	B     []int       `json:"b"`
}

// featureRows answers a client that asks about an offer.
type featureRows struct {
	Features []string    `json:"features"`
	Rows     [][]float64 `json:"rows"`
}

// offers puts the choices of one solve to the client.
type offers struct {
	*session
	request line
	failed  error // after which the client has nothing more to reply to
}

// choose is a [solve.Selector].
func (o *offers) choose(candidates solve.Offer) (chosen []int, err error) {
	o.offering.Lock()
	defer o.offering.Unlock()
	if err := cmp.Or(o.failed, o.request.ctx.Err()); err != nil {
		return nil, err
	}
	chosen, o.failed = o.converse(candidates)
	return chosen, o.failed
}

func (o *offers) converse(candidates solve.Offer) ([]int, error) {
	listed := offer{candidates.Task, []int{}, []int{}}
	for _, c := range candidates.Candidates {
		listed.A, listed.B = append(listed.A, c.A+1), append(listed.B, c.B+1)
	}
	err := send(o.session, o.request.ID, listed)
	for err == nil {
		var reply message
		if reply, err = o.reply(); err != nil {
			break
		}
		if reply.Chosen != nil {
			return positions(reply.Chosen, len(candidates.Candidates))
		}
		err = o.describe(candidates, reply.Features)
	}
	return nil, err
}

func (o *offers) reply() (message, error) {
	l, ok := o.next(o.request.ctx)
	switch {
	case !ok:
		return message{}, cmp.Or(o.request.ctx.Err(), errors.New("the input ended while an offer was open"))
	case l.err != nil:
		return message{}, input.Errorf("the reply to an offer: %w", l.err)
	case l.Chosen != nil && l.Features != nil:
		return message{}, input.Errorf("the reply to an offer has either chosen or features, not both")
	case !l.isReply():
		if _, err := l.request(); err == nil {
			o.unread = &l
		}
		return message{}, input.Errorf("an offer needs a reply with the key chosen or features")
	}
	return l.message, nil
}

// describe sends the named features, or with no names all those of the task.
func (o *offers) describe(candidates solve.Offer, names []string) error {
	if len(names) == 0 {
		names = solve.FeatureNamesOf(candidates.Task)
	}
	rows, err := candidates.Features(names...)
	if err != nil {
		return err
	}
	return send(o.session, o.request.ID, featureRows{names, rows})
}

func positions(chosen []index, candidates int) ([]int, error) {
	positions := make([]int, len(chosen))
	for k, i := range chosen {
		if i < 0 || int(i) >= candidates {
			return nil, input.Errorf("%d was chosen, but the offer's indices run from 0 to %d", i, candidates-1)
		}
		positions[k] = int(i)
	}
	return positions, nil
}
