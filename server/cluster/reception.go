package cluster

import (
	"encoding/json"
	"errors"
	"fmt"

	"github.com/nats-io/nats.go"
)

// accepted is the reply to the answer that counted.
const accepted = "accepted"

// listen starts to receive the workers' heartbeats and answers. A reply that
// cannot be sent needs no handling: the worker asks again.
func (c *Coordinator) listen() error {
	_, beatErr := c.conn.Subscribe(c.names.heartbeats(), func(msg *nats.Msg) {
		_ = msg.Respond(encode(c.greet(msg.Data)))
	})
	_, answerErr := c.conn.Subscribe(c.names.answers(), func(msg *nats.Msg) {
		var reply []byte
		if worker := c.session.Load().accept(msg); worker != "" {
			c.roster.credit(worker)
			reply = []byte(accepted)
		}
		_ = msg.Respond(reply)
	})
	return errors.Join(beatErr, answerErr, c.conn.Flush())
}

func (c *Coordinator) greet(data []byte) welcome {
	w := welcome{Engine: compatibility, Beat: c.beat()}
	var beat heartbeat
	if json.Unmarshal(data, &beat) != nil || beat.ID == "" {
		return w // another coordinator, checking that the name is free
	}
	if beat.Engine != compatibility {
		c.roster.hear(beat, mismatch(beat.Engine, compatibility))
		return w
	}
	c.roster.hear(beat, "")
	w.Inline = c.inline()
	if s := c.session.Load(); s.ctx.Err() == nil {
		w.Session = s.id
		for _, ticket := range beat.Tickets {
			if s.waiting(ticket) == nil {
				w.Unwanted = append(w.Unwanted, ticket)
			}
		}
	}
	return w
}

func mismatch(worker, coordinator string) string {
	return fmt.Sprintf("the worker has engine %s and the coordinator %s, so their numbers could differ: install the same sislab on both", worker, coordinator)
}
