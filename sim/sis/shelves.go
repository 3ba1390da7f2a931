package sis

import "sislab/sim/internal/hugepage"

// chunkSize reactions fill eight cache lines.
const chunkSize = 16

// shelves are many short lists of reactions, made of chunks from one pool. So they take no more
// memory than they hold, and the chunk that was read last is the next to be written.
type shelves struct {
	ends  []uint32 // where in the pool each list's last reaction is, plus 1; 0 if it is empty
	pool  []reaction
	links []uint32 // by chunk, the end of the one before it in its list
	spare []uint32 // the chunks that are free
	held  int
}

// reset makes that many empty lists.
func (s *shelves) reset(lists int) {
	s.ends = append(s.ends[:0], make([]uint32, lists)...)
	s.pool, s.links, s.spare, s.held = s.pool[:0], s.links[:0], s.spare[:0], 0
}

func (s *shelves) put(list int, r reaction) {
	end := s.ends[list]
	if end%chunkSize == 0 {
		end = s.newChunk(end)
	}
	s.pool[end], s.ends[list] = r, end+1
	s.held++
}

// newChunk returns the start of an empty chunk that follows the given end.
func (s *shelves) newChunk(after uint32) uint32 {
	if last := len(s.spare) - 1; last >= 0 {
		chunk := s.spare[last]
		s.spare, s.links[chunk] = s.spare[:last], after
		return chunk * chunkSize
	}
	if len(s.pool) == cap(s.pool) {
		s.pool = append(hugepage.Make[reaction](chunkSize * (4 + len(s.links)*3/2))[:0], s.pool...)
	}
	s.pool, s.links = s.pool[:len(s.pool)+chunkSize], append(s.links, after)
	return uint32(len(s.pool) - chunkSize)
}

// each visits a list, chunk by chunk.
func (s *shelves) each(list int, visit func(chunk uint32, reactions []reaction)) {
	for end := s.ends[list]; end > 0; {
		chunk := (end - 1) / chunkSize
		visit(chunk, s.pool[chunk*chunkSize:end])
		end = s.links[chunk]
	}
}

// empty appends a list's reactions to dst, and frees its chunks.
func (s *shelves) empty(dst []reaction, list int) []reaction {
	s.each(list, func(chunk uint32, reactions []reaction) {
		dst, s.spare, s.held = append(dst, reactions...), append(s.spare, chunk), s.held-len(reactions)
	})
	s.ends[list] = 0
	return dst
}
