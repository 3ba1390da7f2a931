package network

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"pgregory.net/rapid"
)

// storedPath is the path a–bé–c in version 1, written out from the format's
// description, without its checksum. Stored networks must stay readable.
const storedPath = "SISNET\x01" + "\x02\x02\x01\x01\x02" + "\x01\x00\x02" + "\x01\x01\x00\x00" + "\x04\x01a\x03bé\x01c"

func sealed(body string) []byte {
	return binary.LittleEndian.AppendUint32([]byte(body), checksum(0, []byte(body)))
}

func TestVersion1(t *testing.T) {
	if got := checksum(0, []byte("123456789")); got != 0xe3069283 {
		t.Errorf("CRC-32C's check value is %x", got)
	}
	g, err := ReadFrom(bytes.NewReader(sealed(storedPath)))
	if err != nil || g.Label(0) != "bé" || g.Label(2) != "c" || !slices.Equal(g.Adjacency(), []uint32{1, 2, 0, 0}) {
		t.Fatalf("got %+v, %v", g, err)
	}
	var out bytes.Buffer
	if _, err := g.WriteTo(&out); err != nil || !bytes.Equal(out.Bytes(), sealed(storedPath)) {
		t.Errorf("wrote %q, %v", out.Bytes(), err)
	}
}

func TestRoundTrip(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, _ := drawGraph(t)
		g = g.Without(rapid.SliceOf(rapid.Uint32Range(0, uint32(g.Nodes()-1))).Draw(t, "removed"))
		var out bytes.Buffer
		if n, err := g.WriteTo(&out); err != nil || n != int64(out.Len()) {
			t.Fatalf("wrote %d of %d bytes: %v", n, out.Len(), err)
		}
		back, err := ReadFrom(&out)
		if err != nil || !slices.Equal(back.lists.adj, g.lists.adj) || !slices.Equal(back.lists.offsets, g.lists.offsets) ||
			!slices.Equal(back.classes, g.classes) || !slices.Equal(back.origin, g.origin) || !slices.Equal(back.labels, g.labels) {
			t.Fatalf("%+v came back as %+v, %v", g, back, err)
		}
	})
}

func TestDamageIsAnError(t *testing.T) {
	good := sealed(storedPath)
	damaged := [][]byte{
		append(slices.Clone(good), 0),
		sealed(storedPath + "\x00"),
		sealed(storedPath[:len(storedPath)-1]),
		sealed("SISNET\x01\xff\xff\xff\xff\x0f"),                                       // billions of classes
		sealed("SISNET\x01\x01\x01\xfe\xff\xff\xff\x07"),                               // billions of nodes
		sealed(strings.Replace(storedPath, "\x01\x00\x02", "\x01\x00\x03", 1)),         // an origin without a label
		sealed(strings.Replace(storedPath, "\x00\x00\x04", "\x00\x01\x04", 1)),         // a one-sided edge
		sealed(strings.Replace(storedPath, "\x01\x01\x00\x00", "\x01\x09\x00\x00", 1)), // an unknown node
	}
	for i := range good {
		damaged = append(damaged, good[:i], slices.Concat(good[:i], []byte{good[i] ^ 4}, good[i+1:]))
	}
	for _, data := range damaged {
		if g, err := ReadFrom(bytes.NewReader(data)); g != nil || !errors.Is(err, ErrCorrupt) {
			t.Errorf("%q: got %v", data, err)
		}
	}
}

func TestOtherFailuresAreNotCalledDamage(t *testing.T) {
	if _, err := ReadFrom(bytes.NewReader(sealed("SISNET\x03"))); err == nil || !strings.Contains(err.Error(), "upgrade") {
		t.Errorf("a later version: %v", err)
	}
	if _, err := ReadFrom(iotest.ErrReader(io.ErrNoProgress)); !errors.Is(err, io.ErrNoProgress) {
		t.Errorf("a failing reader: %v", err)
	}
	r, w := io.Pipe()
	r.CloseWithError(io.ErrNoProgress)
	if _, err := new(Graph).WriteTo(w); !errors.Is(err, io.ErrNoProgress) {
		t.Errorf("a failing writer: %v", err)
	}
}

// FuzzReadFrom seals its input, so that it gets past the checksum.
func FuzzReadFrom(f *testing.F) {
	f.Add(storedArcs)
	f.Add(storedPath)
	f.Fuzz(func(t *testing.T, body string) {
		g, err := ReadFrom(bytes.NewReader(sealed(body)))
		if err != nil {
			return
		}
		for v := range g.Nodes() {
			for _, w := range g.Neighbors(v) {
				if !g.Directed() && !slices.Contains(g.Neighbors(int(w)), uint32(v)) {
					t.Errorf("the edge from %q to %q is one-sided", g.Label(v), g.Label(int(w)))
				}
			}
		}
	})
}
