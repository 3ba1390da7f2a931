package cluster

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"sislab/sim/network"
	"sislab/sim/study"
)

const (
	maxSlots   = 1 << 16          // pulls that may wait at once
	answerLife = 15 * time.Minute // clears what a worker left in the store as it died
	storeBytes = 4 << 30          // of networks, beyond which idle ones are removed early
)

// session is the coordinator's side of one queue and its object stores.
type session struct {
	id    string
	ctx   context.Context // ends with the session
	end   context.CancelFunc
	names names
	js    jetstream.JetStream

	queue jetstream.Stream
	depots
	graphs  shelf[parcel]
	pending sync.Map // ticket → *pending
}

// pending is a task on the queue or in a worker's hands.
type pending struct {
	graph    *network.Graph
	answered chan answer // capacity 1
}

type answer struct {
	receipt
	body []byte
}

// taskError is a task's own failure, which trying again would only repeat.
type taskError struct{ message string }

func (e *taskError) Error() string { return e.message }

// openSession replaces whatever an earlier session left in JetStream.
func openSession(ctx context.Context, js jetstream.JetStream, n names, patience time.Duration, f flow) (*session, error) {
	s := &session{id: rand.Text(), names: n, js: js}
	s.ctx, s.end = context.WithCancel(ctx)
	s.graphs.budget, s.graphs.life, s.graphs.discard = storeBytes, shelfLife, func(p parcel) { s.inputs.remove(p) }
	if err := s.create(ctx, patience, f); err != nil {
		s.end()
		return nil, fmt.Errorf("cannot create the queue: %w; the NATS server needs JetStream, with file storage", err)
	}
	return s, nil
}

func (s *session) create(ctx context.Context, patience time.Duration, f flow) (err error) {
	if err = s.erase(ctx); err != nil {
		return err
	}
	s.queue, err = s.js.CreateStream(ctx, jetstream.StreamConfig{
		Name: s.names.stream(), Subjects: []string{s.names.tasks()}, Retention: jetstream.WorkQueuePolicy,
	})
	if err != nil {
		return err
	}
	_, err = s.queue.CreateConsumer(ctx, jetstream.ConsumerConfig{
		Durable: s.id, AckPolicy: jetstream.AckExplicitPolicy, AckWait: patience,
		MaxAckPending: -1, MaxWaiting: maxSlots, // the defaults are 1000 and 512
		MemoryStorage: true,
	})
	if err != nil {
		return err
	}
	for _, store := range []jetstream.ObjectStoreConfig{{Bucket: s.names.inputBucket()}, {Bucket: s.names.answerBucket(), TTL: answerLife}} {
		if _, err = s.js.CreateObjectStore(ctx, store); err != nil {
			return err
		}
	}
	s.depots, err = s.names.openDepots(s.ctx, s.js, f)
	return err
}

// erase deletes the cluster's queue and stores, if they exist.
func (s *session) erase(ctx context.Context) error {
	if err := s.js.DeleteStream(ctx, s.names.stream()); err != nil && !errors.Is(err, jetstream.ErrStreamNotFound) {
		return err
	}
	for _, bucket := range []string{s.names.inputBucket(), s.names.answerBucket()} {
		if err := s.js.DeleteObjectStore(ctx, bucket); err != nil && !errors.Is(err, jetstream.ErrStreamNotFound) {
			return err
		}
	}
	return nil
}

// perform stores the task's inputs, queues it, and waits for its answer.
func (s *session) perform(ctx context.Context, task study.Task, inline int64) ([]byte, error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	defer context.AfterFunc(s.ctx, cancel)()

	needs := need{task.Graph.Bytes(), study.WorkerBytes(task.Graph)}
	graph, release, err := s.graphs.take(ctx, task.Network, needs.Graph, func() (parcel, error) {
		return s.inputs.put(ctx, task.Graph)
	})
	if err != nil {
		return nil, fmt.Errorf("storing the network: %w", err)
	}
	defer release()

	o, body := order{Ticket: rand.Text(), Network: task.Network, Graph: graph, Need: needs}, task.Payload
	if int64(len(body)) > inline {
		payload, err := s.inputs.putBytes(ctx, body)
		if err != nil {
			return nil, fmt.Errorf("storing a task: %w", err)
		}
		defer s.inputs.remove(payload)
		o.Payload, body = &payload, nil
	}
	a, err := s.await(ctx, o, body, task.Graph)
	if err != nil {
		return nil, err
	}
	return s.unpack(ctx, a)
}

func (s *session) await(ctx context.Context, o order, body []byte, g *network.Graph) (answer, error) {
	p := &pending{graph: g, answered: make(chan answer, 1)}
	s.pending.Store(o.Ticket, p)
	defer s.pending.Delete(o.Ticket)

	// Publishing is brief, and is seen through so that the task can be withdrawn.
	queued, err := s.js.PublishMsg(s.ctx, labelled(s.names.tasks(), o, body))
	if err != nil {
		return answer{}, fmt.Errorf("queueing a task: %w", err)
	}
	select {
	case a := <-p.answered:
		return a, nil
	case <-ctx.Done():
		// If either fails, the reply to a heartbeat has the task given up.
		_ = s.queue.DeleteMsg(s.ctx, queued.Sequence)
		_ = s.js.Conn().Publish(s.names.withdrawn(), []byte(o.Ticket))
		return answer{}, ctx.Err()
	}
}

func (s *session) unpack(ctx context.Context, a answer) ([]byte, error) {
	if a.Failure != "" {
		return nil, &taskError{a.Failure}
	}
	if a.Answer == nil {
		return a.body, nil
	}
	defer s.answers.remove(*a.Answer)
	data, err := s.answers.get(ctx, *a.Answer)
	if err != nil {
		return nil, fmt.Errorf("fetching an answer: %w", err)
	}
	return data, nil
}

// accept hands a worker's answer to the task that waits for it. It reports the
// worker, or "" if the answer came second or is no longer wanted.
func (s *session) accept(msg *nats.Msg) (worker string) {
	a := answer{body: msg.Data}
	if readLabel(msg.Header, &a.receipt) != nil {
		return ""
	}
	p, ok := s.pending.LoadAndDelete(a.Ticket)
	if !ok {
		return ""
	}
	p.(*pending).answered <- a
	return a.Worker
}

// waiting returns the task that has the ticket, or nil if it is not wanted.
func (s *session) waiting(ticket string) *pending {
	p, _ := s.pending.Load(ticket)
	task, _ := p.(*pending)
	return task
}
