//go:build linux

package datacmd_test

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/nocross-solver/nocross/internal/batch/queue/queuetest"
)

// cost is what one process used.
type cost struct{ seconds, megabytes float64 }

func measure(b *testing.B, args ...string) cost {
	b.Helper()
	cmd, account := process(b, args...), filepath.Join(b.TempDir(), "status")
	cmd.Env, cmd.Stderr = append(cmd.Env, statusCopy+"="+account), os.Stderr
	start := time.Now()
	must(b, cmd.Run())
	c := cost{seconds: time.Since(start).Seconds()}
	content, err := os.ReadFile(account)
	must(b, err)
	_, peak, _ := strings.Cut(string(content), "VmHWM:")
	_, err = fmt.Sscan(peak, &c.megabytes)
	must(b, err)
	c.megabytes *= 1024 / 1e6
	return c
}

func labelling(b *testing.B, folder string, more ...string) cost {
	b.Helper()
	return measure(b, append([]string{"label", folder, "--preset", "paper", "--out", b.TempDir()}, more...)...)
}

// addWorker returns once a new single-core worker is connected.
func addWorker(b *testing.B, server *queuetest.Server) (kill func()) {
	b.Helper()
	cmd := process(b, "worker", "--server", server.URL())
	stderr, err := cmd.StderrPipe()
	must(b, err)
	kill = background(b, cmd)
	_, err = bufio.NewReader(stderr).ReadString('\n')
	must(b, err)
	go func() { _, _ = io.Copy(io.Discard, stderr) }() // a full pipe would stop the worker
	return kill
}

// BenchmarkWorkers labels the same instances with one worker process and with two.
func BenchmarkWorkers(b *testing.B) {
	folder, server := generate(b, "28", 80), queuetest.Start(b)
	addWorker(b, server)
	var one, two float64
	for b.Loop() {
		one += labelling(b, folder, "--server", server.URL()).seconds
		kill := addWorker(b, server)
		two += labelling(b, folder, "--server", server.URL()).seconds
		kill()
	}
	b.ReportMetric(one/float64(b.N), "s/one-worker")
	b.ReportMetric(two/float64(b.N), "s/two-workers")
	b.ReportMetric(one/two, "speed-up")
}

// BenchmarkQueueOverhead labels the same instances on one core, locally and through the queue.
func BenchmarkQueueOverhead(b *testing.B) {
	const count = 1000
	folder, server := generate(b, "20", count), queuetest.Start(b)
	addWorker(b, server)
	var local, queued float64
	for b.Loop() {
		local += labelling(b, folder, "--node-limit", "100").seconds
		queued += labelling(b, folder, "--node-limit", "100", "--server", server.URL()).seconds
	}
	b.ReportMetric(1000*local/float64(b.N*count), "ms/local-job")
	b.ReportMetric(1000*(queued-local)/float64(b.N*count), "ms-added/job")
}

// BenchmarkScale labels, summarises and exports a small dataset, and one ten times its size.
func BenchmarkScale(b *testing.B) {
	for _, count := range []int{1500, 15000} {
		b.Run(fmt.Sprint(count), func(b *testing.B) {
			folder := generate(b, "12", count)
			for b.Loop() {
				dir := b.TempDir()
				for _, args := range [][]string{
					{"label", folder, "--preset", "paper", "--node-limit", "100", "--out", dir},
					{"dataset", "info", dir},
					{"dataset", "export", dir},
				} {
					c, name := measure(b, args...), args[0]
					if name == "dataset" {
						name = args[1]
					}
					b.ReportMetric(c.seconds, name+"-s")
					b.ReportMetric(c.megabytes, name+"-MB")
				}
			}
		})
	}
}
