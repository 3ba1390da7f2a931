package cluster

import (
	"bufio"
	"bytes"
	"context"
	"crypto/rand"
	"encoding/base64"
	"io"
	"slices"
	"strconv"
	"time"

	"github.com/nats-io/nats.go/jetstream"
	"golang.org/x/sync/semaphore"
)

// The object store's client sends an object's chunks without waiting for the
// server, which drops what overflows its buffer, and reads an object under one
// deadline. Parts of a few megabytes keep both bounded for a network of any size.
const (
	partBytes   = 4 << 20
	partTimeout = time.Minute
	// So many parts are on their way at once on one connection, in each direction. NATS drops a client
	// for which 16 are waiting, and a worker's heartbeats wait behind its own, on a link that may be slow.
	coordinatorParts, workerParts = 4, 1
)

// flow bounds the parts on their way over one connection.
type flow struct{ out, in *semaphore.Weighted }

func newFlow(parts int64) flow {
	return flow{semaphore.NewWeighted(parts), semaphore.NewWeighted(parts)}
}

// parcel names data that is kept in an object store, one object for each part.
type parcel struct {
	Name  string `json:"name"`
	Parts int    `json:"parts"`
	Bytes int64  `json:"bytes"`
}

func (p parcel) part(i int) string { return p.Name + "." + strconv.Itoa(i) }

// depot keeps parcels in one object store.
type depot struct {
	bucket  string
	objects jetstream.ObjectStore
	stream  jetstream.Stream // behind them
	flow    flow
	// session bounds the writing of a part and all removal. A caller's context acts
	// only between parts, as the client leaves the chunks of a cancelled one behind.
	session context.Context
}

// depots are a cluster's two.
type depots struct{ inputs, answers depot }

func (n names) openDepots(session context.Context, js jetstream.JetStream, f flow) (d depots, err error) {
	if d.inputs, err = openDepot(session, js, n.inputBucket(), f); err == nil {
		d.answers, err = openDepot(session, js, n.answerBucket(), f)
	}
	return d, err
}

func openDepot(session context.Context, js jetstream.JetStream, bucket string, f flow) (d depot, err error) {
	d = depot{bucket: bucket, flow: f, session: session}
	if d.objects, err = js.ObjectStore(session, bucket); err == nil {
		d.stream, err = js.Stream(session, "OBJ_"+bucket)
	}
	return d, err
}

// put stores what data writes. After an error, nothing of it is left.
func (d depot) put(ctx context.Context, data io.WriterTo) (parcel, error) {
	p := parcel{Name: rand.Text()}
	w := bufio.NewWriterSize(writerFunc(func(b []byte) (int, error) {
		for rest := b; len(rest) > 0; rest = rest[min(len(rest), partBytes):] {
			if err := d.putPart(ctx, &p, rest[:min(len(rest), partBytes)]); err != nil {
				return len(b) - len(rest), err
			}
		}
		return len(b), nil
	}), partBytes)
	_, err := data.WriteTo(w)
	if err == nil {
		err = w.Flush()
	}
	if err != nil {
		d.remove(p)
		return parcel{}, err
	}
	return p, nil
}

func (d depot) putPart(ctx context.Context, p *parcel, data []byte) error {
	if err := d.flow.out.Acquire(ctx, 1); err != nil {
		return err
	}
	defer d.flow.out.Release(1)
	ctx, cancel := context.WithTimeout(d.session, partTimeout)
	defer cancel()
	name := p.part(p.Parts)
	p.Parts++
	p.Bytes += int64(len(data))
	_, err := d.objects.PutBytes(ctx, name, data)
	return err
}

// putBytes is put for data that is at hand, and copies none of it.
func (d depot) putBytes(ctx context.Context, data []byte) (parcel, error) {
	p := parcel{Name: rand.Text()}
	for part := range slices.Chunk(data, partBytes) {
		if err := d.putPart(ctx, &p, part); err != nil {
			d.remove(p)
			return parcel{}, err
		}
	}
	return p, nil
}

// get returns a parcel's data.
func (d depot) get(ctx context.Context, p parcel) ([]byte, error) {
	var parts [][]byte
	for i := range p.Parts {
		part, err := d.getPart(ctx, p.part(i))
		if err != nil || p.Parts == 1 {
			return part, err
		}
		parts = append(parts, part)
	}
	return slices.Concat(parts...), nil
}

// open returns a reader of the parcel's data.
func (d depot) open(ctx context.Context, p parcel) io.Reader {
	var part bytes.Reader
	next := 0
	return readerFunc(func(b []byte) (int, error) {
		if part.Len() == 0 && next < p.Parts {
			data, err := d.getPart(ctx, p.part(next))
			if err != nil {
				return 0, err
			}
			part.Reset(data)
			next++
		}
		return part.Read(b)
	})
}

// getPart returns as soon as ctx ends, which the client's own reader does not.
func (d depot) getPart(ctx context.Context, name string) ([]byte, error) {
	if err := d.flow.in.Acquire(ctx, 1); err != nil {
		return nil, err
	}
	var data []byte
	done := make(chan error, 1)
	go func() {
		defer d.flow.in.Release(1)
		ctx, cancel := context.WithTimeout(d.session, partTimeout)
		defer cancel()
		var err error
		data, err = d.objects.GetBytes(ctx, name)
		done <- err
	}()
	select {
	case err := <-done:
		return data, err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

// remove deletes a parcel. What it cannot delete goes with the session.
func (d depot) remove(p parcel) {
	for i := range p.Parts {
		_ = d.objects.Delete(d.session, p.part(i))
		// That leaves a marker for watchers of the store, which has none. The subject is that of NATS's ADR-20.
		marker := "$O." + d.bucket + ".M." + base64.URLEncoding.EncodeToString([]byte(p.part(i)))
		_ = d.stream.Purge(d.session, jetstream.WithPurgeSubject(marker))
	}
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(b []byte) (int, error) { return f(b) }

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(b []byte) (int, error) { return f(b) }
