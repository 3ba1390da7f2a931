package study

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"runtime/debug"

	"sislab/sim/measure"
	"sislab/sim/network"
)

// Task is a piece of simulation for [Config.Remote].
type Task struct {
	ID      string // tasks with the same ID have the same answer
	Network string // identifies Graph by its content
	Graph   *network.Graph
	Payload []byte // usually under a megabyte, like the answer, but it grows with the infection
	Client  string // the name of whom it is for
}

// Worker performs the tasks of one network. It is safe for concurrent use.
type Worker struct{ bench *measure.Bench }

// NewWorker returns a worker for the tasks whose graph is g.
func NewWorker(g *network.Graph) *Worker { return &Worker{measure.NewBench(g)} }

// WorkerBytes estimates the memory that each task takes beside g while a worker performs it, whatever its dynamics.
func WorkerBytes(g *network.Graph) int64 {
	return measure.Plan{Dynamics: measure.Dynamics{Model: "sir"}}.TaskBytesOn(g)
}

// Perform returns the answer to a task's payload, which depends on nothing else.
// It takes from a millisecond to about a minute, and stops when ctx ends.
func (w *Worker) Perform(ctx context.Context, payload []byte) (answer []byte, err error) {
	defer catch(&err)
	var task measure.Task
	if err := task.UnmarshalBinary(payload); err != nil {
		return nil, err
	}
	if task, err = w.bench.Perform(task, ctx.Err); err != nil {
		return nil, err
	}
	return task.MarshalBinary()
}

// performRemotely has a task done through [Config.Remote].
func (r *Run) performRemotely(ctx context.Context, g *network.Graph, key string, task measure.Task) (done measure.Task, err error) {
	payload, err := task.MarshalBinary()
	if err != nil {
		return done, err
	}
	hash := sha256.New()
	hash.Write([]byte(EngineVersion + key))
	hash.Write(payload)
	answer, err := r.engine.config.Remote(ctx, Task{ID: hex.EncodeToString(hash.Sum(nil)[:16]), Network: key, Graph: g, Payload: payload, Client: r.claim.client.Name})
	if err != nil {
		return done, err
	}
	err = done.UnmarshalBinary(answer)
	return done, err
}

// catch turns a panic into an error, so that it fails one run and not the
// process. It must be deferred directly.
func catch(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("internal error, please report it with the study: %v\n%s", cause, debug.Stack())
	}
}

// guarded returns f with its panics caught.
func guarded(f func() error) func() error {
	return func() (err error) {
		defer catch(&err)
		return f()
	}
}
