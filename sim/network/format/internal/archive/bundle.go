package archive

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"os"

	"sislab/sim/network/format/internal/text"
)

// spool makes r seekable: in memory if it is small, else in a temporary file.
func (u *Unpacker) spool(r io.Reader) (*io.SectionReader, error) {
	head, err := io.ReadAll(io.LimitReader(r, maxInMemory))
	if err != nil || len(head) < maxInMemory {
		return io.NewSectionReader(bytes.NewReader(head), 0, int64(len(head))), err
	}
	f, err := os.CreateTemp("", "sislab-archive-")
	if err != nil {
		return nil, fmt.Errorf("a large archive needs a temporary file: %w", err)
	}
	u.spooled = append(u.spooled, f)
	n, err := io.Copy(f, io.MultiReader(bytes.NewReader(head), r))
	return io.NewSectionReader(f, 0, n), err
}

func tooManyMembers() error {
	return text.TooLargef("the archive holds more than %d files; take the network out of it", maxMembers)
}

// rationed stops archive/zip from loading an endless directory.
type rationed struct {
	io.ReaderAt
	left int64
}

func (r *rationed) ReadAt(p []byte, offset int64) (int, error) {
	if r.left -= int64(len(p)); r.left < 0 {
		return 0, tooManyMembers()
	}
	return r.ReaderAt.ReadAt(p, offset)
}

func (u *Unpacker) openZip(r io.Reader) ([]Member, error) {
	whole, err := u.spool(r)
	if err != nil {
		return nil, err
	}
	ration := &rationed{whole, maxDirectory}
	bundle, err := zip.NewReader(ration, whole.Size())
	switch {
	case errors.Is(err, text.ErrTooLarge) || bundle != nil && len(bundle.File) > maxMembers:
		return nil, tooManyMembers()
	case err != nil && !errors.Is(err, zip.ErrInsecurePath): // names never become paths here
		return nil, damaged(err)
	}
	ration.left = math.MaxInt64
	var members []Member
	for _, f := range bundle.File {
		size := int64(min(f.UncompressedSize64, math.MaxInt64/2))
		members = append(members, Member{Name: f.Name, Size: size, Open: func() (io.Reader, error) {
			if err := u.check(size); err != nil {
				return nil, err
			}
			stream, err := f.Open() // closing it would only return a buffer to a pool
			if f.Flags&1 != 0 || errors.Is(err, zip.ErrAlgorithm) {
				return nil, errors.New("the zip file is encrypted or packed in an unusual way; unpack it first")
			} else if err != nil {
				return nil, damaged(err)
			}
			return meter{stream, u, &u.unpacked}, nil
		}})
	}
	return members, nil
}

func (u *Unpacker) openTar(r io.Reader) ([]Member, error) {
	whole, err := u.spool(r)
	if err != nil {
		return nil, err
	}
	var members []Member
	for bundle := tar.NewReader(whole); len(members) <= maxMembers; {
		header, err := bundle.Next()
		if errors.Is(err, io.EOF) {
			return members, nil
		} else if err != nil && !errors.Is(err, tar.ErrInsecurePath) {
			return nil, damaged(err)
		}
		offset, _ := whole.Seek(0, io.SeekCurrent) // cannot fail
		m := Member{Name: header.Name, Open: func() (io.Reader, error) {
			return meter{io.NewSectionReader(whole, offset, header.Size), u, new(int64)}, nil
		}}
		if header.Typeflag == tar.TypeReg {
			m.Size = header.Size
		}
		members = append(members, m)
	}
	return nil, tooManyMembers()
}
