package cluster

import (
	"bufio"
	"bytes"
	"context"
	"crypto/rand"
	"io"
	"strconv"
	"time"

	"github.com/nats-io/nats.go/jetstream"
)

// The object store's client sends an object's chunks without waiting for the
// server, which drops what overflows its buffer, and reads an object under one
// deadline. Parts of a few megabytes keep both bounded for a network of any size.
const (
	partBytes   = 4 << 20
	partTimeout = time.Minute
)

// parcel names data that is kept in an object store, one object for each part.
type parcel struct {
	Name  string `json:"name"`
	Parts int    `json:"parts"`
	Bytes int64  `json:"bytes"`
}

func (p parcel) part(i int) string { return p.Name + "." + strconv.Itoa(i) }

// depot keeps parcels in one object store.
type depot struct {
	objects jetstream.ObjectStore
	// session bounds the writing of a part and all removal. A caller's context acts
	// only between parts, as the client leaves the chunks of a cancelled one behind.
	session context.Context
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
	if err := ctx.Err(); err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(d.session, partTimeout)
	defer cancel()
	name := p.part(p.Parts)
	p.Parts++
	p.Bytes += int64(len(data))
	_, err := d.objects.PutBytes(ctx, name, data)
	return err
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
	var data []byte
	done := make(chan error, 1)
	go func() {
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
	}
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(b []byte) (int, error) { return f(b) }

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(b []byte) (int, error) { return f(b) }
