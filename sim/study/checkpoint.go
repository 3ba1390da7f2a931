package study

import (
	"bytes"
	"crypto/sha256"
	"encoding/gob"
	"maps"
)

// checkpoint holds the progress of each sweep, by a key made of the engine
// version, the network's content and all settings that affect the numbers.
type checkpoint map[[sha256.Size]byte][]byte

// readCheckpoint returns nothing for data that is damaged or of another shape:
// the work is then done again, with the same outcome.
func readCheckpoint(data []byte) (c checkpoint) {
	if len(data) < sha256.Size {
		return nil
	}
	sum, body := data[:sha256.Size], data[sha256.Size:]
	if sha256.Sum256(body) != [sha256.Size]byte(sum) || gob.NewDecoder(bytes.NewReader(body)).Decode(&c) != nil {
		return nil
	}
	return c
}

// Checkpoint returns all the work done so far, for [Engine.Start] to go on from.
// It may be called at any time.
func (r *Run) Checkpoint() []byte {
	r.mu.Lock()
	saved := checkpoint{}
	maps.Copy(saved, r.inherited)
	jobs := r.copyJobs()
	r.mu.Unlock()
	for _, j := range jobs {
		if j.sweep != nil {
			if data, err := j.sweep.MarshalBinary(); err == nil {
				saved[j.key] = data
			}
		}
	}
	buf := bytes.NewBuffer(make([]byte, sha256.Size))
	if gob.NewEncoder(buf).Encode(saved) != nil {
		return nil
	}
	sum := sha256.Sum256(buf.Bytes()[sha256.Size:])
	copy(buf.Bytes(), sum[:])
	return buf.Bytes()
}
