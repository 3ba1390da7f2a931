package cluster

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"sislab/sim/network"
)

// maxDeliveries is how often a task may be taken and not answered before its
// run fails. Without it, one that exhausts memory would kill workers for ever.
const maxDeliveries = 20

var errWithdrawn = errors.New("the task was withdrawn")

// shift is a worker's side of one session. The zero value has none.
type shift struct {
	w       *worker
	session string
	beat    time.Duration

	queue jetstream.Consumer
	depots

	stop  context.CancelFunc
	slots sync.WaitGroup
}

// restart ends the work in hand, and starts to pull from the session named.
func (s *shift) restart(ctx context.Context, w *worker, reply welcome) error {
	s.finish()
	if reply.Session == "" {
		return nil
	}
	ctx, s.stop = context.WithCancel(ctx)
	s.w, s.beat = w, reply.Beat
	js, err := jetstream.New(w.conn)
	if err != nil {
		return err
	}
	if s.queue, err = js.Consumer(ctx, w.names.stream(), reply.Session); err != nil {
		return err
	}
	if s.depots, err = w.names.openDepots(ctx, js, w.flow); err != nil {
		return err
	}
	s.session = reply.Session
	w.Log.Info("joined", "name", w.Label, "slots", w.Slots)
	for range w.Slots {
		s.slots.Go(func() { s.pull(ctx) })
	}
	return nil
}

func (s *shift) finish() {
	if s.stop != nil {
		s.stop()
	}
	s.slots.Wait()
	s.session = ""
}

// pull takes one task at a time, so that none waits behind a long one while
// another worker is idle.
func (s *shift) pull(ctx context.Context) {
	for ctx.Err() == nil {
		msg, err := s.queue.Next(jetstream.FetchContext(ctx))
		if err != nil || !s.handle(ctx, msg) {
			pause(ctx, retryPause)
		}
	}
}

// handle sees a task through, and reports whether this worker was up to it. An
// acknowledgement that is lost only has the task delivered again.
func (s *shift) handle(ctx context.Context, msg jetstream.Msg) bool {
	var o order
	if readLabel(msg.Headers(), &o) != nil {
		_ = msg.Term()
		return true
	}
	task, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	s.w.inHand.Store(&o, cancel)
	defer s.w.inHand.Delete(&o)

	s.w.Log.Debug("task started", "ticket", o.Ticket)
	go hold(task, msg, s.beat)
	err := s.answer(task, o, msg)
	s.w.Log.Debug("task ended", "ticket", o.Ticket)

	switch {
	case err == nil:
		_ = msg.Ack()
	case errors.Is(err, errWithdrawn), errors.Is(context.Cause(task), errWithdrawn):
		_ = msg.Term()
	default:
		if ctx.Err() == nil {
			s.w.Log.Warn("handing a task back", "error", err)
		}
		_ = msg.Nak()
		return false
	}
	return true
}

// hold keeps JetStream from delivering the task again, until ctx ends.
func hold(ctx context.Context, msg jetstream.Msg, beat time.Duration) {
	for pause(ctx, beat) {
		_ = msg.InProgress()
	}
}

// answer does the task and sends what came of it. A failure of the task itself
// is an answer too; an error means that another worker should try.
func (s *shift) answer(ctx context.Context, o order, msg jetstream.Msg) error {
	r := receipt{Ticket: o.Ticket, Worker: s.w.id}
	if meta, err := msg.Metadata(); err == nil && meta.NumDelivered > maxDeliveries {
		r.Failure = fmt.Sprintf("workers took a task %d times and never answered: see their logs, and check that they have the memory for this network", maxDeliveries)
		return s.send(ctx, r, nil)
	}
	loaded, release, err := s.w.graphs.take(ctx, o.Network, o.Graph.Bytes, func() (prepared, error) { return s.load(ctx, o) })
	if _, never := errors.AsType[*taskError](err); never {
		r.Failure = fmt.Sprintf("on worker %s: %s", s.w.Label, err)
		return s.send(ctx, r, nil)
	} else if err != nil {
		return fmt.Errorf("fetching the network: %w", err)
	}
	defer release()
	payload := msg.Data()
	leave, err := s.w.enter(ctx, loaded, cmp.Or(o.Payload, &parcel{Bytes: int64(len(payload))}).Bytes)
	if err != nil {
		return err
	}
	defer leave()
	if o.Payload != nil {
		if payload, err = s.inputs.get(ctx, *o.Payload); err != nil {
			return fmt.Errorf("fetching the task: %w", err)
		}
	}
	data, err := loaded.perform(ctx, payload)
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if err != nil {
		r.Failure, data = fmt.Sprintf("on worker %s: %.2000s", s.w.Label, err), nil
	}
	return s.send(ctx, r, data)
}

func (s *shift) load(ctx context.Context, o order) (prepared, error) {
	p, err := s.w.makeRoom(ctx, o.Need)
	if err != nil {
		return p, err
	}
	var g *network.Graph
	if s.w.own != nil {
		g, err = s.w.own(o)
	} else {
		g, err = network.ReadFrom(s.inputs.open(ctx, o.Graph))
	}
	if err != nil {
		s.w.room.networks.Release(p.bytes)
		return prepared{}, err
	}
	p.perform = s.w.prepare(g)
	return p, nil
}

func (s *shift) send(ctx context.Context, r receipt, data []byte) error {
	if int64(len(data)) > s.w.inline.Load() {
		stored, err := s.answers.putBytes(ctx, data)
		if err != nil {
			return fmt.Errorf("storing the answer: %w", err)
		}
		r.Answer, data = &stored, nil
	}
	ctx, cancel := context.WithTimeout(ctx, 2*requestTimeout)
	defer cancel()
	reply, err := s.w.conn.RequestMsgWithContext(ctx, labelled(s.w.names.answers(), r, data))
	if err != nil {
		return fmt.Errorf("sending the answer: %w", err)
	}
	if r.Answer != nil && string(reply.Data) != accepted {
		s.answers.remove(*r.Answer)
	}
	return nil
}
