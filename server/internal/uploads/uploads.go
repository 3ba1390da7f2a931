// Package uploads turns network files into stored networks, and those into graphs.
package uploads

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"sync"
	"time"

	"sislab/server/internal/access"
	"sislab/server/internal/reply"
	"sislab/server/internal/turn"
	"sislab/server/store"
	"sislab/sim/network"
	"sislab/sim/network/format"
	"sislab/sim/param"
	"sislab/sim/study"
)

// Library is a server's uploads.
type Library struct {
	store   *store.Store
	limits  format.Limits
	storage int64

	receiving *turn.Line
	reading   *turn.Line
	changing  sync.Mutex
}

// New returns the library in a store. All uploads together may take storage bytes.
func New(s *store.Store, limits format.Limits, storage int64) *Library {
	const atOnce = 64
	return &Library{
		store: s, limits: limits, storage: storage,
		receiving: turn.NewLine("uploads", atOnce, 0), reading: turn.NewLine("uploads", 2, atOnce),
	}
}

// Choices are what a person has said about how to read a file.
type Choices struct {
	Format  string   `json:"format,omitempty"`
	Columns []string `json:"columns,omitempty"`
	Header  *bool    `json:"header,omitempty"`

	Directed bool          `json:"directed,omitempty"`
	Weights  string        `json:"weights,omitempty"`
	Where    string        `json:"where,omitempty"`
	Times    *format.Times `json:"times,omitempty"`
}

// keeping returns the choices with what a study asks to keep besides.
func (c Choices) keeping(n study.Network) Choices {
	c.Directed, c.Weights, c.Where = c.Directed || n.Directed, cmp.Or(n.Weights, c.Weights), cmp.Or(n.Where, c.Where)
	if n.Times != nil {
		own := *cmp.Or(c.Times, &format.Times{Column: "auto"})
		c.Times = &format.Times{
			Column: cmp.Or(n.Times.Column, own.Column), Step: cmp.Or(n.Times.Step, own.Step), Unit: cmp.Or(n.Times.Unit, own.Unit),
			InfectiousPeriod: cmp.Or(n.Times.InfectiousPeriod, own.InfectiousPeriod),
		}
	}
	return c
}

// readsAlike reports that both give one graph, the infectious period aside.
func (c Choices) readsAlike(o Choices) bool {
	if c.Times != nil && o.Times != nil {
		times := *o.Times
		if times.InfectiousPeriod = c.Times.InfectiousPeriod; times != *c.Times {
			return false
		}
	}
	return c.Directed == o.Directed && c.Weights == o.Weights && c.Where == o.Where && (c.Times == nil) == (o.Times == nil)
}

// Upload is a stored network.
type Upload struct {
	store.Network `json:"-"`

	// These are stored as the record's details.
	Choices Choices        `json:"choices"`
	Reading format.Report  `json:"reading"`
	Summary *study.Summary `json:"summary"`
	Room    int64          `json:"room,omitempty"` // the memory that reading it took, if that is known
}

// Get returns an upload.
func (l *Library) Get(id string) (*Upload, error) {
	record, details, err := l.store.Network(id)
	if err != nil {
		return nil, err
	}
	u := &Upload{Network: record}
	return u, json.Unmarshal(details, u)
}

// Original returns an upload and its file as it came, for the caller to close.
func (l *Library) Original(id string) (*Upload, *os.File, error) {
	u, err := l.Get(id)
	if err != nil {
		return nil, nil, err
	}
	file, err := l.store.Original(id)
	return u, file, err
}

// Resolve returns the upload that a study names. It is where a study that names
// a path is refused.
func (l *Library) Resolve(n study.Network) (*Upload, error) {
	if n.File != "" {
		return nil, param.Errorf("network.file", `the server opens no paths: upload %.100q, and give the upload's "id" in place of "file"`, n.File)
	}
	u, err := l.Get(n.ID)
	if errors.Is(err, store.ErrNotFound) {
		return nil, param.Errorf("network.id", "this server has no upload %.40q: upload the file again", n.ID)
	}
	return u, err
}

// Open is the engine's [study.Config.Open]. If the study asks for weights, directions, times or a
// condition that the upload was read without, it reads the file again.
func (l *Library) Open(ctx context.Context, n study.Network) (*network.Graph, []string, error) {
	u, err := l.Resolve(n)
	if err != nil {
		return nil, nil, err
	}
	if asked := u.Choices.keeping(n); !asked.readsAlike(u.Choices) {
		return l.reread(ctx, u, asked)
	}
	g, err := l.store.Graph(u.ID)
	if err != nil {
		return nil, nil, param.Errorf("network.id", "the server's copy of %q is missing or damaged: delete the upload and upload the file again", u.Name)
	}
	return g, u.notes(), nil
}

// OpenBytes is the engine's [study.Config.OpenBytes]. It errs on the side of what a job on the network takes.
func (l *Library) OpenBytes(n study.Network) int64 {
	const graphCopies, recordCopies, perNode = 2, 3, 120 // a record is indexed by node as it is loaded
	u, err := l.Resolve(n)
	if err != nil {
		return 0 // opening it says why
	}
	asked, room := u.Choices.keeping(n), cmp.Or(u.Room, likelyRoom(u.Bytes))
	switch {
	case asked.readsAlike(u.Choices):
		room = graphCopies*l.store.GraphBytes(u.ID) + perNode*int64(u.Nodes)
		if u.Summary.Record != nil {
			room *= recordCopies
		}
	case asked.Times != nil && u.Choices.Times == nil:
		room *= 2
	}
	return room
}

// notes also serves an upload whose doubts were stored without their mark.
func (u *Upload) notes() []string {
	marked := func(note string) bool { return strings.HasPrefix(note, format.DoubtMark) }
	if r := u.Reading; r.Ambiguous && !slices.ContainsFunc(r.Notes, marked) {
		return append(slices.Clip(r.Notes), format.DoubtMark+r.Reading)
	}
	return u.Reading.Notes
}

// AsFile rewrites a study's upload as the file that it came from, under the name
// of its download, so that `sislab run` reads the same graph.
func (l *Library) AsFile(n study.Network) study.Network {
	if n.ID == "" {
		return n
	}
	n.File = reply.FileName(n.Name)
	if u, err := l.Get(n.ID); err == nil {
		n.File, n.Format, n.Columns, n.Header = reply.FileName(u.Name), u.Choices.Format, u.Choices.Columns, u.Choices.Header
		kept := u.Choices.keeping(n)
		if n.Directed, n.Weights, n.Where, n.Times = kept.Directed, kept.Weights, kept.Where, kept.Times; n.Times != nil && n.Times.InfectiousPeriod == "" && u.Summary.Record != nil {
			n.Times.InfectiousPeriod = param.Span(fmt.Sprint(u.Summary.Record.InfectiousPeriod))
		}
	}
	n.ID = ""
	return n
}

// Delete removes an upload.
func (l *Library) Delete(id string) error {
	l.changing.Lock()
	defer l.changing.Unlock()
	return l.store.DeleteNetwork(id)
}

// keep stores an upload, unless the same person has sent the same before.
func (l *Library) keep(by access.Person, u *Upload, file *store.Draft, fileSum []byte, g *network.Graph) (*Upload, error) {
	details, err := json.Marshal(u)
	if err != nil {
		return nil, err
	}
	hash := sha256.New()
	fmt.Fprintf(hash, "%q %q %x %s", by.ID, u.Name, fileSum, details)
	if _, err := g.WriteTo(hash); err != nil {
		return nil, err
	}
	u.ID, u.Owner, u.Created = fmt.Sprintf("%.10x", hash.Sum(nil)), by.ID, time.Now()

	l.changing.Lock()
	defer l.changing.Unlock()
	if known, err := l.Get(u.ID); !errors.Is(err, store.ErrNotFound) {
		return known, err
	}
	if err := l.roomFor(file.Size() + g.Bytes()); err != nil {
		return nil, err
	}
	if err := l.store.AddNetwork(u.Network, file, g, details); err != nil {
		return nil, err
	}
	return l.Get(u.ID)
}

func (l *Library) roomFor(bytes int64) error {
	used, err := l.store.NetworkBytes()
	if err == nil && used+bytes > l.storage {
		return store.ErrLimit
	}
	return err
}
