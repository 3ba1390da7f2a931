package store

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"time"

	"sislab/sim/network"
)

// Network is the record of an upload.
type Network struct {
	ID      string // lower-case letters and digits
	Name    string
	Owner   string
	Created time.Time
	Bytes   int64 // of the original file
	Nodes   int
	Edges   int
}

const networkColumns = "id, name, owner, created, bytes, nodes, edges"

func scanNetwork(row scanner, more ...any) (n Network, err error) {
	var created int64
	err = row.Scan(append([]any{&n.ID, &n.Name, &n.Owner, &created, &n.Bytes, &n.Nodes, &n.Edges}, more...)...)
	n.Created = time.UnixMilli(created).UTC()
	return n, err
}

// AddNetwork stores an upload under an id that is new: the file as it came, the
// graph that was read from it, and details of the caller's. It fills in the
// record's sizes.
func (s *Store) AddNetwork(n Network, file *Draft, g *network.Graph, details []byte) error {
	encoded, err := s.NewDraft(func(w io.Writer) error {
		_, err := g.WriteTo(w)
		return err
	})
	if err != nil {
		return err
	}
	defer encoded.Discard()
	if err = s.keep(file, n.ID, original); err == nil {
		err = s.keep(encoded, n.ID, graph)
	}
	if err == nil {
		err = s.inRoom(len(details), false, func() error {
			return s.exec("INSERT INTO networks ("+networkColumns+", stored, details) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
				n.ID, n.Name, n.Owner, n.Created.UnixMilli(), file.size, g.Nodes(), g.Edges(), file.size+encoded.size, details)
		})
	}
	if err != nil {
		s.removeFiles(n.ID, original, graph)
	}
	return err
}

// Network returns an upload's record and details.
func (s *Store) Network(id string) (n Network, details []byte, err error) {
	n, err = scanNetwork(s.reader.QueryRow("SELECT "+networkColumns+", details FROM networks WHERE id = ?", id), &details)
	return n, details, found(err, "upload", id)
}

// Networks lists the uploads, newest first.
func (s *Store) Networks() ([]Network, error) {
	var list []Network
	err := s.each(func(row scanner) (bool, error) {
		n, err := scanNetwork(row)
		list = append(list, n)
		return true, err
	}, "SELECT "+networkColumns+" FROM networks ORDER BY rowid DESC")
	return list, err
}

// NetworkBytes returns the room that all uploads take.
func (s *Store) NetworkBytes() (total int64, err error) {
	err = s.reader.QueryRow("SELECT coalesce(sum(stored), 0) FROM networks").Scan(&total)
	return total, err
}

// Original opens an upload's file as it came.
func (s *Store) Original(id string) (*os.File, error) { return s.openFile(id, original) }

// GraphBytes returns the size of an upload's graph on the disk, or 0 if it has none.
func (s *Store) GraphBytes(id string) int64 { return s.fileBytes(id, graph) }

// Graph loads an upload's graph.
func (s *Store) Graph(id string) (*network.Graph, error) {
	f, err := s.openFile(id, graph)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	g, err := network.ReadFrom(bufio.NewReaderSize(f, 256<<10))
	if err != nil {
		return nil, fmt.Errorf("upload %s: %w", id, err)
	}
	return g, nil
}

// DeleteNetwork removes an upload. Its runs keep their results.
func (s *Store) DeleteNetwork(id string) error { return s.remove("networks", id, original, graph) }
