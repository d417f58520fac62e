package queue

import (
	"errors"
	"net/url"
	"os"
	"slices"
	"strings"

	"github.com/nats-io/nats.go"

	"github.com/nocross-solver/nocross/internal/input"
)

// Address says where a server is and how to get in. It holds secrets: print only its String.
type Address struct {
	// URL is one server, or several of a cluster with commas between. It has no default.
	URL string

	User, Password, Token string
	// Files: a .creds file, an NKey seed, a client certificate with its key, and the authority's.
	Creds, NKey, Cert, Key, CA string
}

// String names the servers without their credentials.
func (a Address) String() string {
	hosts, err := a.hosts()
	if err != nil {
		return "the server"
	}
	return strings.Join(hosts, ",")
}

// hosts checks the URL. It is strict because NATS falls back on a default address, and would take
// a piece of an unescaped password for a host. The error quotes nothing, for the same reason.
func (a Address) hosts() ([]string, error) {
	entries := a.entries()
	hosts := make([]string, len(entries))
	for i, entry := range entries {
		u, err := url.Parse(entry)
		if err != nil || u.Hostname() == "" || strings.Trim(u.Path, "/")+u.RawQuery+u.Fragment != "" ||
			!slices.Contains([]string{"nats", "tls", "ws", "wss"}, u.Scheme) {
			return nil, input.Errorf("the server's URL must be like nats://HOST:PORT or tls://HOST:PORT, with any password percent-encoded")
		}
		hosts[i] = u.Scheme + "://" + u.Host
	}
	return hosts, nil
}

// dialURL gives the password to each user whom the URL names without one,
// and whom NATS would otherwise take for a token.
func (a Address) dialURL() string {
	entries := a.entries()
	for i, entry := range entries {
		if u, err := url.Parse(entry); err == nil && u.User != nil && a.Password != "" {
			if _, has := u.User.Password(); !has {
				u.User = url.UserPassword(u.User.Username(), a.Password)
				entries[i] = strings.ReplaceAll(u.String(), ",", "%2C")
			}
		}
	}
	return strings.Join(entries, ",")
}

// entries returns the URL of each server. A lone one needs no scheme.
func (a Address) entries() []string {
	entries := strings.Split(a.URL, ",")
	for i := range entries {
		entries[i] = strings.TrimSpace(entries[i])
	}
	if len(entries) == 1 && !strings.Contains(entries[0], "://") {
		entries[0] = "nats://" + entries[0]
	}
	return entries
}

func (a Address) options() ([]nats.Option, error) {
	if _, err := a.hosts(); err != nil {
		return nil, err
	}
	if (a.Cert == "") != (a.Key == "") {
		return nil, input.Errorf("a client certificate and its key must be given together")
	}
	for _, path := range []string{a.Creds, a.NKey, a.Cert, a.Key, a.CA} {
		// The name is left out of the error, as a secret is easily pasted in its place.
		if _, err := os.Stat(path); path != "" && err != nil {
			return nil, input.Errorf("cannot read a file of credentials, keys or certificates: %w", errors.Unwrap(err))
		}
	}
	var options []nats.Option
	for _, choice := range []struct {
		given  string
		option nats.Option
	}{
		{a.User, nats.UserInfo(a.User, a.Password)},
		{a.Token, nats.Token(a.Token)},
		{a.Creds, nats.UserCredentials(a.Creds)},
		{a.Cert, nats.ClientCert(a.Cert, a.Key)},
		{a.CA, nats.RootCAs(a.CA)},
	} {
		if choice.given != "" {
			options = append(options, choice.option)
		}
	}
	if a.NKey != "" {
		option, err := nats.NkeyOptionFromSeed(a.NKey)
		if err != nil {
			return nil, input.Errorf("cannot use the NKey file: %w", err)
		}
		options = append(options, option)
	}
	return options, nil
}
