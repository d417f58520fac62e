package queue_test

import (
	"crypto/ed25519"
	"crypto/rand"
	"crypto/tls"
	"crypto/x509"
	"encoding/pem"
	"errors"
	"fmt"
	"net"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats-server/v2/server"

	"github.com/nocross-solver/nocross/internal/batch/queue"
	"github.com/nocross-solver/nocross/internal/batch/queue/queuetest"
	"github.com/nocross-solver/nocross/internal/input"
)

func TestCredentialsAreUsedAndNeverShown(t *testing.T) {
	t.Parallel()
	s := queuetest.Start(t, func(o *server.Options) { o.Username, o.Password = "ada", "hush/now" })
	host := s.Host()
	for _, c := range []struct {
		address queue.Address
		cause   string
	}{
		{queue.Address{URL: host, User: "ada", Password: "hush/now"}, ""},
		{queue.Address{URL: "nats://ada:hush%2Fnow@" + host}, ""},
		{queue.Address{URL: "nats://ada@" + host, Password: "hush/now"}, ""},
		{queue.Address{URL: "ada@" + host, Password: "hush,now"}, "Authorization"},
		{queue.Address{URL: "nats://ada:hush@" + host}, "Authorization"},
		{queue.Address{URL: "hush@" + host}, "Authorization"},
		{queue.Address{URL: host, Token: "hush"}, "Authorization"},
		{queue.Address{URL: "nats://ada:hush/now@" + host}, "percent-encoded"},
		{queue.Address{URL: "http://ada:hush@" + host}, "must be like"},
		{queue.Address{URL: host, NKey: "hush"}, "cannot read a file"},
		{queue.Address{URL: host, Cert: "hush"}, "given together"},
	} {
		client, err := queue.Connect(t.Context(), queue.Config{Address: c.address})
		if err == nil {
			client.Close()
		}
		shown := fmt.Sprint(c.address, err)
		if (err == nil) != (c.cause == "") || !strings.Contains(shown, c.cause) || strings.Contains(shown, "hush") {
			t.Errorf("%s: got %q, want %q and no secret", c.address.URL, shown, c.cause)
		}
		if input.Is(err) != (c.cause != "" && c.cause != "Authorization") {
			t.Errorf("%s: the blame for %v is misplaced", c.address.URL, err)
		}
	}
}

func TestMutualTLS(t *testing.T) {
	t.Parallel()
	cert, key := selfSigned(t)
	config, err := server.GenTLSConfig(&server.TLSConfigOpts{CertFile: cert, KeyFile: key, CaFile: cert, Verify: true})
	if err != nil {
		t.Fatal(err)
	}
	config.MaxVersion = tls.VersionTLS12 // which refuses a client within the handshake
	s := queuetest.Start(t, func(o *server.Options) { o.TLSConfig, o.TLSTimeout = config, 30 })
	c := newCluster(t, s, names...)
	for _, lacking := range []queue.Address{{URL: s.URL(), CA: cert}, {URL: s.URL(), Cert: cert, Key: key}} {
		if _, err := queue.Connect(t.Context(), queue.Config{Address: lacking}); err == nil {
			t.Errorf("connected with only %q", lacking.CA+lacking.Key)
		}
	}
	c.config.Address = queue.Address{URL: "tls://" + s.Host(), CA: cert, Cert: cert, Key: key}
	c.worker(nil)
	c.wantAll(c.submitter())
}

// selfSigned writes a certificate for the loopback address, and its key.
func selfSigned(t *testing.T) (certPath, keyPath string) {
	t.Helper()
	key := ed25519.NewKeyFromSeed(make([]byte, ed25519.SeedSize))
	template := &x509.Certificate{NotAfter: time.Now().Add(time.Hour), IPAddresses: []net.IP{net.IPv4(127, 0, 0, 1)}}
	cert, certErr := x509.CreateCertificate(rand.Reader, template, template, key.Public(), key)
	private, keyErr := x509.MarshalPKCS8PrivateKey(key)
	certPath, keyPath = filepath.Join(t.TempDir(), "cert.pem"), filepath.Join(t.TempDir(), "key.pem")
	if err := errors.Join(certErr, keyErr,
		os.WriteFile(certPath, pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: cert}), 0o600),
		os.WriteFile(keyPath, pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: private}), 0o600),
	); err != nil {
		t.Fatal(err)
	}
	return certPath, keyPath
}
