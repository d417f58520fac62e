package parts

import (
	"crypto/sha256"
	"encoding/binary"
)

// Key stands for a string, such as an instance's hash, where millions must be remembered.
type Key [16]byte

// KeyOf returns the key of s.
func KeyOf(s string) Key {
	sum := sha256.Sum256([]byte(s))
	return Key(sum[:len(Key{})])
}

// Uint64 returns 64 evenly distributed bits of the key.
func (k Key) Uint64() uint64 { return binary.BigEndian.Uint64(k[:]) }
