package format

// The memory that reading takes, with the graph that comes of it. These lie a little above what
// was measured on files of every family with 10⁵ to 10⁶ nodes and edges.
const (
	leastRoom                 = 3 << 20    // buffers
	sampled, roomPerSampled   = 1 << 20, 8 // the bytes that detection looks at, and splits into cells
	roomPerNode, roomPerEdge  = 130, 48    // an edge as it is listed, repeats included
	roomPerTime               = 64
	roomPerByte, roomPerWhole = 1, 16 // of text: ids and archives are kept, and DOT is parsed whole
	// Room is asked for a roomAhead-th more than is needed, so that it is asked seldom.
	roomAhead = 16
)

// room follows the memory of one reading.
type room struct {
	bytes, nodes, edges int64
	granted             int64
	err                 error
}

// watchMemory has the options' Room told as the file is read and the draft grows.
func (rd *reader) watchMemory() {
	if rd.options.Room == nil {
		return
	}
	rd.unpacker.Watch = func(bytes int64) error {
		rd.room.bytes = bytes
		return rd.askForRoom()
	}
	rd.draft.Watch = func(nodes, edges int64) error {
		rd.room.nodes, rd.room.edges = max(rd.room.nodes, nodes), max(rd.room.edges, edges)
		return rd.askForRoom()
	}
}

func (rd *reader) askForRoom() error {
	r, perByte, perEdge := &rd.room, int64(roomPerByte), int64(roomPerEdge)
	if rd.format.name == "dot" {
		perByte = roomPerWhole
	}
	if rd.options.Times != nil {
		perEdge += roomPerTime
	}
	if need := leastRoom + roomPerSampled*min(r.bytes, sampled) + perByte*r.bytes + roomPerNode*r.nodes + perEdge*r.edges; need > r.granted && r.err == nil && rd.options.Room != nil {
		r.granted = need + need/roomAhead
		r.err = rd.options.Room(r.granted)
	}
	return r.err
}
