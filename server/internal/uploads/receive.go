package uploads

import (
	"context"
	"crypto/sha256"
	"errors"
	"io"
	"net/http"
	"slices"

	"sislab/server/internal/access"
	"sislab/server/internal/reply"
	"sislab/server/store"
	"sislab/sim/network"
	"sislab/sim/network/format"
	"sislab/sim/param"
	"sislab/sim/study"
)

// Receive takes a file to the disk, so that a slow sender holds neither memory
// nor a turn at reading. Discard the draft after use.
func (l *Library) Receive(ctx context.Context, content io.Reader) (file *store.Draft, err error) {
	err = l.receiving.Do(ctx, func() error {
		file, err = l.store.NewDraft(func(w io.Writer) error {
			_, err := io.Copy(w, content)
			return err
		})
		return err
	})
	return file, err
}

// Add stores a file and the network in it.
func (l *Library) Add(ctx context.Context, by access.Person, name string, choices Choices, content io.Reader) (u *Upload, err error) {
	if err := l.roomFor(1); err != nil {
		return nil, err
	}
	hash := sha256.New()
	file, err := l.Receive(ctx, io.TeeReader(content, hash))
	if err != nil {
		return nil, err
	}
	defer file.Discard()

	err = l.reading.Do(ctx, func() error {
		u = &Upload{Network: store.Network{Name: name}, Choices: choices}
		g, err := l.read(ctx, file, u)
		if err == nil {
			u, err = l.keep(by, u, file, hash.Sum(nil), g)
		}
		return err
	})
	return u, err
}

// read fills in u's reading and summary.
func (l *Library) read(ctx context.Context, file *store.Draft, u *Upload) (g *network.Graph, err error) {
	f, err := file.Open()
	if err != nil {
		return nil, err
	}
	defer f.Close()
	g, u.Reading, err = format.Read(ctx, f, format.Options{
		Name: reply.FileName(u.Name), Format: u.Choices.Format, Columns: u.Choices.Columns, Header: u.Choices.Header, Limits: l.limits,
	})
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if err != nil {
		return nil, refusal(err, u)
	}
	if u.Summary, err = study.Summarize(ctx, g); err != nil {
		return nil, err
	}
	u.Summary.Notes = append(append([]string{}, u.Reading.Notes...), u.Summary.Notes...)
	return g, nil
}

func refusal(err error, u *Upload) error {
	e := &reply.Error{Status: http.StatusBadRequest, Field: "file", Message: err.Error()}
	if chosen := u.Choices.Format; chosen != "" && !slices.ContainsFunc(format.Formats(), func(f param.Group) bool { return f.Name == chosen }) {
		e.Field = "format"
	}
	if errors.Is(err, format.ErrTooLarge) {
		e.Status = http.StatusRequestEntityTooLarge
	}
	if u.Reading.Format != "" || u.Reading.Preview != nil {
		e.Reading = &u.Reading
	}
	return e
}
