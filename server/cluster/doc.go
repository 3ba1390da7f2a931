// Package cluster spreads the tasks of studies over many machines, on NATS
// JetStream.
//
// A [Coordinator] stands in for the engine's own pool through
// [study.Config.Remote]. It puts each task on a work-queue stream, and networks
// and large payloads in an object store. A worker, started by [Work], pulls a
// task, tells JetStream that it is in progress, sends the answer to the
// coordinator, and only then acknowledges the task. So the task of a worker
// that dies or freezes is delivered again, and since a task is a pure function,
// it does not matter which answer comes first.
//
// Nothing in JetStream has to outlive the coordinator: finished tasks are in
// the run's checkpoint, and the engine asks again for the rest. Each start, and
// each new connection to an outside NATS server, begins a session with an empty
// queue. Workers learn its name from the reply to their heartbeat.
package cluster
