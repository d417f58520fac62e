package queue

import (
	"bytes"
	"context"
	"encoding/gob"
	"errors"
	"fmt"
	"os"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/nocross-solver/nocross/internal/batch/jobs"
	"github.com/nocross-solver/nocross/internal/batch/parts"
	"github.com/nocross-solver/nocross/internal/input"
	"github.com/nocross-solver/nocross/tsp"
)

const (
	jobStream   = "NOCROSS_JOBS"
	jobSubjects = "nocross.jobs."
	orderObject = "order"

	// maxAttempts is how often a job may fail, or lose its worker, before it is set aside.
	maxAttempts = 5
)

// Task is what all jobs of a run have in common.
type Task struct {
	// Kind and Spec tell a worker's [Prepare] what to do with each instance.
	Kind string
	Spec []byte
}

// order is stored once for each run.
type order struct {
	Task
	Read tsp.ReadOptions
}

// ticket is a job's message.
type ticket struct {
	Run  string `json:"run"`
	Hash string `json:"hash"`
	Path string `json:"path"` // on the submitter's machine; it names the instance and its errors
	// Rewritten says that the input is the instance in TSPLIB's format, and not the file at Path.
	Rewritten bool `json:"rewritten,omitempty"`

	instance *tsp.Instance // the submitter's, where it is rewritten
}

func newTicket(run string, job jobs.Job) ticket {
	if job.Plain {
		return ticket{Run: run, Hash: job.Hash, Path: job.Path}
	}
	return ticket{run, job.Hash, job.Path, true, job.Instance}
}

func (t ticket) input() ([]byte, error) {
	if !t.Rewritten {
		return os.ReadFile(t.Path)
	}
	var file bytes.Buffer
	err := t.instance.Write(&file)
	return file.Bytes(), err
}

func (t ticket) inputObject() string  { return "in/" + t.Hash }
func (t ticket) answerObject() string { return "out/" + t.Hash }

func bucketName(run string) string    { return "nocross-" + run }
func noticeSubject(run string) string { return "nocross.done." + run }

// token turns any text into a piece of a subject or name.
func token(s string) string { return fmt.Sprintf("%016x", parts.KeyOf(s).Uint64()) }

// answer is the end of a job: a result, or why it was set aside.
type answer struct {
	Result   []byte
	Failure  string
	BadInput bool
}

func (a answer) err() error {
	switch {
	case a.Failure == "":
		return nil
	case a.BadInput:
		return input.Errorf("%s", a.Failure)
	}
	return errors.New(a.Failure)
}

// Encoded makes work's results fit to send. A [Run] of the same R decodes them.
func Encoded[R any](work jobs.Work[R]) jobs.Work[[]byte] {
	return func(ctx context.Context, in *tsp.Instance) ([]byte, error) {
		result, err := work(ctx, in)
		if err != nil {
			return nil, err
		}
		return encode(result)
	}
}

func encode[T any](value T) ([]byte, error) {
	var data bytes.Buffer
	err := gob.NewEncoder(&data).Encode(value)
	return data.Bytes(), err
}

func decode[T any](data []byte) (value T, err error) {
	err = gob.NewDecoder(bytes.NewReader(data)).Decode(&value)
	return value, err
}

// declare makes sure of the stream, and of the consumer that this build's workers share.
func (c *Client) declare(ctx context.Context) (jetstream.Consumer, error) {
	_, err := c.js.Stream(ctx, jobStream) // an operator may have made it, with replicas or limits
	if errors.Is(err, jetstream.ErrStreamNotFound) {
		err = c.createJobStream(ctx)
	}
	if err != nil {
		return nil, err
	}
	return c.js.CreateOrUpdateConsumer(ctx, jobStream, jetstream.ConsumerConfig{
		Durable: "build-" + token(c.config.Build), Description: c.config.Build,
		FilterSubject: c.buildSubjects() + ">",
		AckPolicy:     jetstream.AckExplicitPolicy, AckWait: c.config.AckWait,
		// The server would drop a job silently at its MaxDeliver, so workers count attempts instead.
		MaxDeliver: -1, MaxAckPending: -1, MaxWaiting: 1 << 16,
	})
}

func (c *Client) createJobStream(ctx context.Context) error {
	room, err := c.reservation(ctx, jobStreamRoom)
	if err != nil {
		return err
	}
	_, err = c.js.CreateStream(ctx, jetstream.StreamConfig{
		Name: jobStream, Subjects: []string{jobSubjects + ">"}, MaxBytes: room,
		Retention: jetstream.WorkQueuePolicy, Storage: jetstream.FileStorage,
		MaxMsgsPerSubject: 1, Discard: jetstream.DiscardNew, DiscardNewPerSubject: true,
	})
	if errors.Is(err, jetstream.ErrStreamNameAlreadyInUse) { // another client came first, and saw other room
		return nil
	}
	return err
}

func (c *Client) buildSubjects() string { return jobSubjects + token(c.config.Build) + "." }

func (c *Client) runSubjects(run string) string { return c.buildSubjects() + run + "." }
