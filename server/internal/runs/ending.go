package runs

import (
	"context"
	"errors"
	"strings"
	"sync"
	"time"

	"sislab/server/internal/reply"
	"sislab/server/store"
	"sislab/web/report"
)

// Why a job's context ends.
var (
	errStopped  = errors.New("stopped")
	errShutdown = errors.New("the server is stopping")
)

// scratchUnder is the time, in seconds, under which a lesson's run is cheap to redo.
const scratchUnder = 60

// conclude stores how the run ended, and only then shows it. If the disk has no
// room, the result is served from memory and stored when there is.
func (j *job) conclude(ctx, storing context.Context, outcome error) {
	defer close(j.gone)
	if j.worked() {
		_ = j.saveCheckpoint() // logged; without it, going on costs time and nothing else
	}
	end, c := j.ending(outcome, context.Cause(ctx))
	result, _ := c.resultJSON()
	show := func(warning string) {
		j.update(func() {
			end.Name, end.Renamed = j.record.Name, j.record.Renamed
			j.record, j.warning, j.content = end, warning, c
		})
	}
	settle := sync.OnceFunc(func() { close(j.settled) })
	defer settle()
	warning := ""
	err := j.m.store.UpdateRun(end, nil, result)
	if err != nil {
		j.log.Error("cannot save a result", "error", err)
		warning = "This result is not saved yet, and will be as soon as it can: " + reply.Explain(err).Message + "."
		show(warning)
		settle()
	}
	for err != nil && storing.Err() == nil {
		select {
		case <-time.After(time.Second):
		case <-storing.Done():
		}
		if err = j.m.store.UpdateRun(end, nil, result); err == nil {
			warning = ""
		}
	}
	j.m.forget(j)
	show(warning)
	if end.Status == running {
		j.log.Info("run interrupted; it resumes at the next start")
	} else {
		j.log.Info("run ended", "status", end.Status, "seconds", time.Since(j.begun).Round(time.Millisecond).Seconds())
	}
}

// ending returns the record and the content that the run is left with.
func (j *job) ending(outcome, cause error) (store.Run, *content) {
	state := j.Latest()
	end, c := state.record, state.content
	if _, err := c.resultJSON(); err != nil {
		outcome, c = err, j.m.stored(j.id)
	}
	switch {
	case outcome == nil:
		end.Status = done
	case errors.Is(cause, errShutdown):
		end.Status = running // and so the next start takes it up
	case errors.Is(outcome, context.Canceled), errors.Is(outcome, errStopped):
		end.Status = stopped
	default:
		j.log.Error("run failed", "error", outcome)
		end.Status = failed
		end.Error, _, _ = strings.Cut(outcome.Error(), "\n") // without a stack
	}
	// A run that was taken up again may end before it has caught up with itself.
	if outcome != nil {
		if earlier := j.m.stored(j.id); work(earlier) > work(c) {
			c = earlier
		}
	}
	end.Headline = headline(c)
	end.Scratch = end.Page == lesson && end.Status != running && j.before+time.Since(j.begun).Seconds() < scratchUnder
	return end, c
}

// work returns the events that a result's points stand on.
func work(c *content) (events int64) {
	if result, err := c.result(); err == nil {
		for _, curve := range result.Curves {
			for _, p := range curve.Points {
				events += p.Events
			}
		}
	}
	return events
}

func headline(c *content) (text string) {
	if result, err := c.result(); err == nil {
		_ = guard(func() error { // the report will fail too, and log why
			text = report.Headline(result)
			return nil
		})
	}
	return text
}
