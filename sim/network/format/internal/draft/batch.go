package draft

// Batch adds edges by their ids, several times faster than one at a time when
// there are millions of nodes. Each look-up then misses the caches; a batch
// touches the memory of many look-ups first, so that their misses overlap. The
// look-ups themselves are the ordinary ones.
type Batch struct {
	d       *Draft
	ids     []ID
	words   []byte
	touched uint32 // keeps the compiler from dropping the loads
}

const batchSize = 256

// NewBatch returns an empty batch. Flush it before asking d about nodes or edges.
func (d *Draft) NewBatch() *Batch { return &Batch{d: d} }

// Edge queues the edge between two ids, and copies their words.
func (b *Batch) Edge(u, v ID) error {
	b.ids = append(b.ids, b.keep(u), b.keep(v))
	if len(b.ids) < batchSize && len(b.words) < 1<<20 {
		return nil
	}
	return b.Flush()
}

// Edges is [Draft.Edges] with those that are queued.
func (b *Batch) Edges() int { return b.d.edges + len(b.ids)/2 }

func (b *Batch) keep(id ID) ID {
	if id.word != nil {
		b.words = append(b.words, id.word...)
		id.word = b.words[len(b.words)-len(id.word):]
	}
	return id
}

// Flush adds the queued edges to the draft.
func (b *Batch) Flush() error {
	x, ids := &b.d.index, b.ids
	var places [batchSize]uint32
	for i, id := range ids {
		if id.small() {
			b.touched += *x.place(id)
		} else {
			places[i] = x.slots[x.home(id.key)].at
		}
	}
	for _, at := range places[:len(ids)] {
		if b.touched += at; int(at)*wordAlign < len(x.words) {
			b.touched += uint32(x.words[int(at)*wordAlign])
		}
	}
	for i := 0; i < len(ids); i += 2 {
		b.d.addEdge(x.Add(ids[i]), x.Add(ids[i+1]))
	}
	b.ids, b.words = b.ids[:0], b.words[:0]
	return b.d.Check()
}
