// Package queue executes jobs on other machines, through a NATS server with JetStream.
//
// All state is the server's, so any process may die at any moment:
//
//   - One work-queue stream holds the jobs. Each job has a subject of its own, and the stream
//     takes one message for each subject, so a job that is offered again is not queued twice.
//   - One consumer for each build hands the jobs out. A worker takes only those of its own build.
//     It signals progress while it works; if it falls silent, the server delivers the job again.
//     That counts as one of the job's attempts, which a worker that is stopped cleanly does not.
//   - One object store for each run holds the task, the instance files and the results, so workers
//     need no shared disk.
//
// A worker stores its result before it acknowledges the job, and the submitter deletes the result
// only once it is on disk. So a job is always either queued or answered. It may be worked on
// twice, but the submitter takes one result for each instance.
//
// A worker also announces each result, which only saves time: the submitter looks for results
// itself when it starts, when it reconnects, and when all is quiet.
package queue
