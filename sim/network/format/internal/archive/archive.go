// Package archive opens the compressed files and bundles that networks come in,
// within limits.
package archive

import (
	"archive/zip"
	"bufio"
	"cmp"
	"compress/bzip2"
	"compress/flate"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"sislab/sim/network/format/internal/text"
)

const (
	// Text shrinks 5 to 10 times, a sparse matrix some 300 times, a bomb 1000 times.
	maxRatio     = 500
	ratioFrom    = 128 << 20
	maxMembers   = 20_000
	maxDirectory = 8 << 20
	maxInMemory  = 16 << 20
)

// Unpacker opens one file and what is packed in it. Close it when done.
type Unpacker struct {
	Watch func(bytes int64) error // if set, is told those read and unpacked, and may end the reading

	ctx                   context.Context // io.Reader has no other way to be cancelled
	maxBytes, maxUnpacked int64
	bytes, unpacked       int64
	spooled               []*os.File
}

// New returns an unpacker whose readers fail once ctx is done or a limit is passed.
func New(ctx context.Context, maxBytes, maxUnpacked int64) *Unpacker {
	return &Unpacker{ctx: ctx, maxBytes: maxBytes, maxUnpacked: maxUnpacked}
}

// Close removes the temporary files.
func (u *Unpacker) Close() {
	for _, f := range u.spooled {
		_ = f.Close() // nothing in them is needed any more
		_ = os.Remove(f.Name())
	}
}

type meter struct {
	r     io.Reader
	u     *Unpacker
	count *int64
}

func (m meter) Read(p []byte) (int, error) {
	if err := m.u.check(0); err != nil {
		return 0, err
	}
	n, err := m.r.Read(p)
	*m.count += int64(n)
	if over := m.u.check(0); over != nil {
		return 0, over
	}
	if m.count == &m.u.unpacked && err != nil && isDamage(err) {
		err = damaged(err)
	}
	return n, err
}

func isDamage(err error) bool {
	var corrupt flate.CorruptInputError
	var broken bzip2.StructuralError
	return errors.As(err, &corrupt) || errors.As(err, &broken) || errors.Is(err, io.ErrUnexpectedEOF) ||
		errors.Is(err, gzip.ErrChecksum) || errors.Is(err, gzip.ErrHeader) ||
		errors.Is(err, zip.ErrChecksum) || errors.Is(err, zip.ErrFormat)
}

func damaged(err error) error {
	return fmt.Errorf("the archive is damaged or cut short (%w); download or pack it again", err)
}

// check fails if the bytes so far, and more that are about to be unpacked, are too many.
func (u *Unpacker) check(more int64) error {
	switch unpacked := u.unpacked + more; {
	case u.bytes > u.maxBytes:
		return text.TooLargef("the file is over the limit of %s; compress it or read a part of it", size(u.maxBytes))
	case unpacked > u.maxUnpacked:
		return text.TooLargef("the file unpacks to more than the limit of %s; read a part of it", size(u.maxUnpacked))
	case unpacked > ratioFrom && unpacked/maxRatio > u.bytes:
		return text.TooLargef("the file unpacks to more than %d times its size; unpack it yourself if it really is a network", maxRatio)
	case u.Watch != nil:
		return cmp.Or(u.Watch(u.bytes+unpacked), u.ctx.Err())
	}
	return u.ctx.Err()
}

func size(n int64) string {
	if n >= 1<<20 {
		return fmt.Sprintf("%d MiB", n>>20)
	}
	return text.Count(int(n), "byte")
}

// Input wraps the file as it was given.
func (u *Unpacker) Input(r io.Reader) io.Reader { return meter{r, u, &u.bytes} }

// Member is a file in a bundle.
type Member struct {
	Name string
	Size int64
	Open func() (io.Reader, error)
}

// Content is one layer of a file: a stream, or else the members of a bundle.
type Content struct {
	Packing string // "" if Stream is the file itself
	Stream  io.Reader
	Members []Member
}

// Open takes one layer of gzip, bzip2, zip or tar off r, if it has one.
func (u *Unpacker) Open(r io.Reader) (Content, error) {
	buffered := bufio.NewReader(r)
	head, err := buffered.Peek(512)
	if err != nil && !errors.Is(err, io.EOF) {
		return Content{}, err
	}
	switch magic := string(head); {
	case strings.HasPrefix(magic, "\x1f\x8b"):
		stream, err := gzip.NewReader(buffered)
		if err != nil {
			return Content{}, damaged(err)
		}
		return Content{Packing: "gzip", Stream: meter{stream, u, &u.unpacked}}, nil
	case len(magic) > 10 && magic[:3] == "BZh" && magic[4:10] == "1AY&SY":
		return Content{Packing: "bzip2", Stream: meter{bzip2.NewReader(buffered), u, &u.unpacked}}, nil
	case strings.HasPrefix(magic, "PK\x03\x04"), strings.HasPrefix(magic, "PK\x05\x06"):
		members, err := u.openZip(buffered)
		return Content{Packing: "zip", Members: members}, err
	case len(magic) > 263 && magic[257:262] == "ustar" && magic[99] == 0:
		members, err := u.openTar(buffered)
		return Content{Packing: "tar", Members: members}, err
	}
	return Content{Stream: buffered}, nil
}
