package server

import (
	"cmp"
	"net/http"

	"github.com/dustin/go-humanize"

	"sislab/server/internal/access"
	"sislab/server/internal/reply"
	"sislab/sim/network"
	"sislab/sim/network/format"
	"sislab/sim/study"
)

// Limits bound what people can ask of a server. A field that is zero takes its
// value from [DefaultLimits].
type Limits struct {
	Nodes        int   `json:"nodes"`         // of a network
	Networks     int   `json:"networks"`      // of a study: sizes × immunizations × realizations
	Points       int   `json:"points"`        // of a study: networks × λ × times
	Queue        int   `json:"queue"`         // unfinished runs
	StudentQueue int   `json:"student_queue"` // unfinished runs of one student
	Sockets      int   `json:"sockets"`       // open websockets
	UploadBytes  int64 `json:"upload_bytes"`  // of a network file; a result file may have a quarter
	StorageBytes int64 `json:"storage_bytes"` // of the data folder
	MessageBytes int64 `json:"message_bytes"` // of a study or a websocket message
	MemoryBytes  int64 `json:"memory_bytes"`  // for runs, Labs, uploads and results; 0 is most of the machine's
}

// DefaultLimits lie above the needs of one researcher, and of a class of a hundred.
func DefaultLimits() Limits {
	return Limits{
		Nodes: 100_000_000, Networks: 2000, Points: 1_000_000, Queue: 200, StudentQueue: 16, Sockets: 1000,
		UploadBytes: 512 << 20, StorageBytes: 20 << 30, MessageBytes: 1 << 20,
	}
}

func (l Limits) complete() Limits {
	d := DefaultLimits()
	return Limits{
		cmp.Or(l.Nodes, d.Nodes), cmp.Or(l.Networks, d.Networks), cmp.Or(l.Points, d.Points),
		cmp.Or(l.Queue, d.Queue), cmp.Or(l.StudentQueue, d.StudentQueue), cmp.Or(l.Sockets, d.Sockets),
		cmp.Or(l.UploadBytes, d.UploadBytes), cmp.Or(l.StorageBytes, d.StorageBytes), cmp.Or(l.MessageBytes, d.MessageBytes),
		l.MemoryBytes,
	}
}

// ofFiles keeps the work of reading a file in proportion to the upload limit,
// whatever the file unpacks to or declares.
func (l Limits) ofFiles() format.Limits {
	within := func(bytesEach int64) int {
		return int(min(max(l.UploadBytes/bytesEach, 100_000), network.MaxEdges))
	}
	return format.Limits{Bytes: l.UploadBytes, UnpackedBytes: 4 * l.UploadBytes, Nodes: min(l.Nodes, within(32)), Edges: within(4)}
}

// admit refuses a study that is invalid or beyond a limit, and names its upload.
func (s *Server) admit(claim *study.Claim, st study.Study) (study.Study, error) {
	st, err := st.Complete()
	if err != nil {
		return st, err
	}
	extent := st.Extent()
	if st.Network.ID != "" || st.Network.File != "" {
		upload, err := s.uploads.Resolve(st.Network)
		if err != nil {
			return st, err
		}
		st.Network.Name, extent.Nodes = cmp.Or(st.Network.Name, upload.Name), upload.Nodes
	}
	nodesField := "network.nodes"
	if len(st.Sizes) > 0 {
		nodesField = "sizes"
	}
	pointsField := "lambdas"
	if st.Trajectory != nil {
		pointsField = "trajectory.every"
	}
	for _, c := range []struct {
		asked        float64
		limit        int
		field, units string
	}{
		{float64(extent.Nodes), s.limits.Nodes, nodesField, "nodes (--max-nodes)"},
		{float64(extent.Networks), s.limits.Networks, "realizations", "networks (--max-networks), counting sizes, immunizations and realizations"},
		{float64(extent.Points) * float64(extent.Networks), s.limits.Points, pointsField, "points (--max-points), counting curves, λ and times"},
	} {
		if c.asked > float64(c.limit) {
			return st, reply.Errorf(http.StatusUnprocessableEntity, c.field, "%s is over this server's limit of %s %s; ask for fewer, or use `sislab run`",
				humanize.Commaf(c.asked), humanize.Comma(int64(c.limit)), c.units)
		}
	}
	return st, claim.Check(st)
}

func (s *Server) admitRun(owner access.Person, st study.Study) (study.Study, *study.Claim, error) {
	claim := s.lastingClaim(owner, nil)
	st, err := s.admit(claim, st)
	return st, claim, err
}

// admitTheory admits a study, whose method may be absent, as one that simulates nothing.
func (s *Server) admitTheory(claim *study.Claim, data []byte) (study.Study, error) {
	st, err := study.ParseNetwork(data)
	if err != nil {
		return st, err
	}
	return s.admit(claim, st.WithoutSimulation())
}
