package queue

import (
	"context"
	"errors"
)

// The most room to ask for, in an account that wants each stream's size in advance.
const (
	jobStreamRoom = 16 << 20
	bucketRoom    = 1 << 30
)

// reservation returns the MaxBytes for a new stream, or 0 if the account asks for none.
// It takes at most half of what is free, so that other runs can start.
func (c *Client) reservation(ctx context.Context, room int64) (int64, error) {
	account, err := c.js.AccountInfo(ctx)
	if err != nil {
		return 0, err
	}
	tier, tiered := account.Tiers["R1"]
	if !tiered {
		tier = account.Tier
	}
	if !tier.Limits.MaxBytesRequired {
		return 0, nil
	}
	if limit := tier.Limits.StoreMaxStreamBytes; limit > 0 {
		room = min(room, limit)
	}
	if limit := tier.Limits.MaxStore; limit > 0 {
		room = min(room, (limit-int64(max(tier.ReservedStore, tier.Store)))/2)
	}
	if room <= 0 {
		return 0, errors.New("the account has no storage left")
	}
	return room, nil
}
