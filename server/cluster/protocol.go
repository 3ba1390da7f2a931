package cluster

import (
	"cmp"
	"encoding/json"
	"fmt"
	"regexp"
	"time"

	"github.com/nats-io/nats.go"

	"sislab/sim/study"
)

// compatibility must be equal on both sides. The number after the slash changes
// with the messages in this file, and when tasks gain a field that a worker must not miss.
const compatibility = study.EngineVersion + "/4"

const (
	// defaultPatience is how long a worker may be silent before its tasks go to
	// others. It speaks beatsPerPatience times in that span.
	defaultPatience  = 10 * time.Second
	beatsPerPatience = 5

	requestTimeout = 5 * time.Second
	retryPause     = 500 * time.Millisecond
)

// DefaultName is the name of a cluster that was given none.
const DefaultName = "sislab"

// names derives subjects and JetStream names from a cluster's name.
type names string

func newNames(name string) (names, error) {
	name = cmp.Or(name, DefaultName)
	if !regexp.MustCompile(`^[A-Za-z0-9-]{1,64}$`).MatchString(name) {
		return "", fmt.Errorf("the cluster name %q must be at most 64 letters, digits and hyphens", name)
	}
	return names(name), nil
}

func (n names) heartbeats() string { return string(n) + ".heartbeats" }
func (n names) tasks() string      { return string(n) + ".tasks" }
func (n names) answers() string    { return string(n) + ".answers" }
func (n names) withdrawn() string  { return string(n) + ".withdrawn" } // carries a ticket

func (n names) stream() string       { return string(n) + "_tasks" }
func (n names) inputBucket() string  { return string(n) + "_inputs" }
func (n names) answerBucket() string { return string(n) + "_answers" }

// heartbeat is how a worker joins, stays and leaves.
type heartbeat struct {
	Engine  string   `json:"engine"`
	ID      string   `json:"id"`
	Name    string   `json:"name"`
	Slots   int      `json:"slots"`
	Tickets []string `json:"tickets"` // of the tasks in hand
	Leaving bool     `json:"leaving"`
}

// welcome is the reply to a heartbeat.
type welcome struct {
	Engine string `json:"engine"`
	// Session names the queue's consumer, so that a late acknowledgement from an
	// earlier session cannot remove a task of this one. It is empty for a worker
	// that is refused, and between sessions.
	Session  string        `json:"session"`
	Beat     time.Duration `json:"beat"`
	Unwanted []string      `json:"unwanted"` // tickets to give up
	Inline   int64         `json:"inline"`   // see [inlineBytes]
}

// order describes a task. A small payload is the message's body.
type order struct {
	Ticket  string  `json:"ticket"` // new each time that a task is queued
	Network string  `json:"network"`
	Graph   parcel  `json:"graph"`
	Need    need    `json:"need"`
	Payload *parcel `json:"payload,omitempty"`
}

// need is the memory that a network takes, and each task beside it.
type need struct {
	Graph int64 `json:"graph"`
	Task  int64 `json:"task"`
}

// receipt describes an answer. A small one is the message's body.
type receipt struct {
	Ticket  string  `json:"ticket"`
	Worker  string  `json:"worker"`
	Answer  *parcel `json:"answer,omitempty"`
	Failure string  `json:"failure,omitempty"`
}

const labelHeader = "Sislab-Label"

// labelled returns a message whose header holds an order or a receipt.
func labelled(subject string, label any, body []byte) *nats.Msg {
	msg := nats.NewMsg(subject)
	msg.Header.Set(labelHeader, string(encode(label)))
	msg.Data = body
	return msg
}

func readLabel(header nats.Header, label any) error {
	return json.Unmarshal([]byte(header.Get(labelHeader)), label)
}

// encode marshals one of this file's types, which cannot fail.
func encode(message any) []byte {
	data, _ := json.Marshal(message)
	return data
}

// inlineBytes returns the size up to which data travels in a message, beside its label. Each slot
// can have one such message on its way, and NATS drops a client for which 64 MiB are waiting.
func inlineBytes(conn *nats.Conn, slots int) int64 {
	const together, least, most = 32 << 20, 128 << 10, 512 << 10
	return min(max(together/int64(max(slots, 1)), least), most, conn.MaxPayload()/2)
}
