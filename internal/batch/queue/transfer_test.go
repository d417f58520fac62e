package queue

import (
	"bytes"
	"errors"
	"io"
	"net"
	"testing"
	"testing/synctest"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/nocross-solver/nocross/internal/batch/queue/queuetest"
)

// slowLink returns the address of a relay for one client of the server, at 50 KB a second.
func slowLink(t *testing.T, s *queuetest.Server) string {
	t.Helper()
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	must(t, err)
	far, err := new(net.Dialer).DialContext(t.Context(), "tcp", s.Host())
	must(t, err)
	t.Cleanup(func() { _ = errors.Join(listener.Close(), far.Close()) })
	go func() {
		if near, err := listener.Accept(); err == nil {
			go trickle(far, near)
			trickle(near, far)
		}
	}()
	return listener.Addr().String()
}

func trickle(to io.WriteCloser, from io.Reader) {
	defer to.Close()
	for piece := make([]byte, 1000); ; {
		n, err := from.Read(piece)
		time.Sleep(time.Duration(n) * 20 * time.Microsecond)
		if _, writeErr := to.Write(piece[:n]); err != nil || writeErr != nil {
			return
		}
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// smallChunks runs a server with a max_payload far below the usual chunk of an object.
func smallChunks(t *testing.T) *queuetest.Server {
	t.Helper()
	t.Parallel()
	return queuetest.Start(t, func(o *server.Options) { o.MaxPayload = 4 << 10 })
}

func newBucket(t *testing.T, url string) bucket {
	t.Helper()
	client, err := Connect(t.Context(), Config{Address: Address{URL: url}, AckWait: 400 * time.Millisecond})
	must(t, err)
	t.Cleanup(client.Close)
	b, err := client.createBucket(t.Context(), "run")
	must(t, err)
	return b
}

func TestATransferMayTakeLongerThanAStall(t *testing.T) {
	if testing.Short() {
		t.Skip("it waits for seconds")
	}
	b := newBucket(t, slowLink(t, smallChunks(t)))
	want := bytes.Repeat([]byte("0123456789"), 10_000) // 2 s each way, where a stall is 1.6 s
	must(t, b.put(t.Context(), "object", want))
	if got, err := b.get(t.Context(), "object"); err != nil || !bytes.Equal(got, want) {
		t.Errorf("got %d bytes and the error %v", len(got), err)
	}
}

func TestChunksThatComeAheadOfTheAnswerAreProgressButOtherTrafficIsNot(t *testing.T) {
	for perSecond, stalls := range map[uint64]bool{100: false, 10: true} {
		synctest.Test(t, func(t *testing.T) {
			start, download := time.Now(), startTransfer(t.Context(), time.Minute)
			defer download.end()
			go download.follow(download, func() uint64 { return perSecond * uint64(time.Since(start).Seconds()) }, 1000)
			time.Sleep(10 * time.Minute)
			if got := download.Err() != nil; got != stalls {
				t.Errorf("at %d bytes a second, stalled is %t", perSecond, got)
			}
		})
	}
}

func TestOnlyAnObjectThatLacksChunksCountsAsLost(t *testing.T) {
	s := smallChunks(t)
	b := newBucket(t, s.URL())
	must(t, b.put(t.Context(), "object", make([]byte, 10_000)))
	info, err := b.store.GetInfo(t.Context(), "object")
	must(t, err)
	if b.lacksChunks(t.Context(), info) {
		t.Error("a whole object would be deleted after a stall")
	}
	s.LoseChunks()
	if _, err := b.get(t.Context(), "object"); !errors.Is(err, jetstream.ErrObjectNotFound) {
		t.Errorf("a lost object gives %v", err)
	}
}
