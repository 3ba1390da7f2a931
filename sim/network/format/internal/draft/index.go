package draft

import (
	"bytes"
	"encoding/binary"
	"hash/maphash"
	"math/bits"
	"slices"
	"strconv"

	"sislab/sim/network/format/internal/text"
)

// Side is one of the two id spaces of a two-mode network. Other networks use Left.
type Side uint8

// The id spaces.
const (
	Left Side = iota
	Right
)

// ID is a node's id in a file: a natural number, or any other word.
type ID struct {
	key  uint64 // from the top: the number or the word's hash, the side, and 1 for a word
	word []byte
}

// Number returns the id that is n, which must be below 2⁶².
func Number(side Side, n int64) ID { return ID{key: uint64(n)<<2 | uint64(side)<<1} }

// Word returns the id that is spelled exactly so. It does not copy word.
func (x *index) Word(side Side, word []byte) ID {
	if n, ok := text.Natural(word); ok {
		return Number(side, n)
	}
	return ID{key: maphash.Bytes(x.seed, word)<<2 | uint64(side)<<1 | 1, word: word}
}

// index numbers the ids as they first appear. Small numbers, the usual ids, are
// looked up directly. The rest are in a hash table with open addressing, and not
// in a map, so that a [Batch] can fetch slots ahead of their use.
type index struct {
	pages   [2][]*[pageSize]uint32 // by side and number: the node plus one
	hashed  int                    // slots in use
	slots   []slot                 // a power of two, at most 5/8 full
	entries []entry
	words   []byte // each after its length, at a multiple of wordAlign
	counts  [2]int // of the nodes on each side
	seed    maphash.Seed
	salt    uint64
}

const (
	wordAlign  = 8
	pageSize   = 1 << 10
	smallBelow = 1 << 24
)

type slot struct {
	key  uint64
	node uint32 // plus one; 0 marks a free slot
	at   uint32 // of the word, in units of wordAlign
}

type entry struct {
	key   uint64
	at    uint32
	named bool
}

func (e entry) side() Side    { return Side(e.key >> 1 & 1) }
func (e entry) isWord() bool  { return e.key&1 != 0 }
func (e entry) number() int64 { return int64(e.key >> 2) }

func newIndex() index {
	seed := maphash.MakeSeed()
	return index{slots: make([]slot, 64), seed: seed, salt: maphash.String(seed, "salt")}
}

// home returns the slot where the search for a key starts.
func (x *index) home(key uint64) uint64 {
	high, low := bits.Mul64(key^x.salt, 0x9e3779b97f4a7c15)
	return (high ^ low) * 0xbf58476d1ce4e5b9 >> 32 & uint64(len(x.slots)-1)
}

func (x *index) word(at uint32) []byte {
	rest := x.words[int(at)*wordAlign:]
	length, size := binary.Uvarint(rest)
	return rest[size : size+int(length)]
}

// find returns the id's slot, or the free one where it belongs.
func (x *index) find(id ID) *slot {
	for i := x.home(id.key); ; i = (i + 1) & uint64(len(x.slots)-1) {
		s := &x.slots[i]
		if s.node == 0 || s.key == id.key && (id.key&1 == 0 || bytes.Equal(x.word(s.at), id.word)) {
			return s
		}
	}
}

func (id ID) small() bool { return id.key&1 == 0 && id.key>>2 < smallBelow }

// place returns where an id's node, plus one, is kept; 0 is there if it has none.
func (x *index) place(id ID) *uint32 {
	if !id.small() {
		return &x.find(id).node
	}
	pages, page := &x.pages[id.key>>1&1], int(id.key>>2/pageSize)
	if page >= len(*pages) {
		*pages = append(*pages, make([]*[pageSize]uint32, page+1-len(*pages))...)
	}
	if (*pages)[page] == nil {
		(*pages)[page] = new([pageSize]uint32)
	}
	return &(*pages)[page][id.key>>2%pageSize]
}

// Add returns the node with this id, adding it if it is new.
func (x *index) Add(id ID) uint32 {
	node := x.place(id)
	if *node != 0 {
		return *node - 1
	}
	e := entry{key: id.key, at: uint32(len(x.words) / wordAlign)}
	if e.isWord() {
		x.words = append(binary.AppendUvarint(roomFor(x.words, len(id.word)+2*wordAlign), uint64(len(id.word))), id.word...)
		x.words = append(x.words, make([]byte, -len(x.words)&(wordAlign-1))...)
	}
	x.entries = append(roomFor(x.entries, 1), e)
	x.counts[e.side()]++
	if id.small() {
		*node = uint32(len(x.entries))
	} else {
		*x.find(id) = slot{key: e.key, node: uint32(len(x.entries)), at: e.at}
		if x.hashed++; 8*x.hashed > 5*len(x.slots) {
			x.grow()
		}
	}
	return uint32(len(x.entries) - 1)
}

// roomFor doubles a slice that is full; append would copy it four times as often.
func roomFor[T any](s []T, n int) []T {
	if cap(s)-len(s) < n {
		return slices.Grow(s, len(s)+n)
	}
	return s
}

func (x *index) grow() {
	old := x.slots
	x.slots = make([]slot, 2*len(old))
	for _, s := range old {
		if s.node != 0 {
			i := x.home(s.key)
			for x.slots[i].node != 0 {
				i = (i + 1) & uint64(len(x.slots)-1)
			}
			x.slots[i] = s
		}
	}
}

// Node is Add for an id that is spelled exactly so.
func (x *index) Node(side Side, word []byte) uint32 { return x.Add(x.Word(side, word)) }

// Numbered is Add for an id that is a natural number.
func (x *index) Numbered(side Side, n int64) uint32 { return x.Add(Number(side, n)) }

// Has says whether there is a node with this id on the left side.
func (x *index) Has(word string) bool { return *x.place(x.Word(Left, []byte(word))) != 0 }

// Nodes returns the number of nodes so far.
func (x *index) Nodes() int { return len(x.entries) }

// spelling returns the id that the file gave a node.
func (x *index) spelling(node uint32) string {
	e := x.entries[node]
	if e.isWord() {
		return string(x.word(e.at))
	}
	return strconv.FormatInt(e.number(), 10)
}
