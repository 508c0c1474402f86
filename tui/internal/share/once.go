package share

import (
	"context"
	"sync"
)

// common holds the results that some explorer on a machine has in hand, or is working on.
type common struct {
	mutex   sync.Mutex
	results map[resultKey]*result
}

// resultKey is a [typedKey], so that callers' keys of different types never meet.
type resultKey interface{ isResultKey() }

type typedKey[Key comparable] struct{ key Key }

func (typedKey[Key]) isResultKey() {}

type result struct {
	users int
	// value is nil until it is known. working is nil unless someone computes it, and closes when they stop.
	value   interface{ isOutcome() }
	working chan struct{}
}

type outcome[Value any] struct { //nolint:forbidigo // a type parameter
	value Value
	err   error
}

func (outcome[Value]) isOutcome() {}

type scopeKey struct{}

type scope struct {
	common *common
	life   context.Context
}

// Scope returns a context in which [Once] shares results with the machine's other
// explorers. A result is kept until all the scopes that asked for it have ended.
func (s *Share) Scope(ctx context.Context) context.Context {
	if s == nil {
		return ctx
	}
	return context.WithValue(ctx, scopeKey{}, scope{&s.machine.common, ctx})
}

// Once returns what compute does, but a class that follows one teacher computes it
// only once. The key must hold all that the result depends on, and its type must
// serve no other computation. No one may change the result.
func Once[Key comparable, Value any](ctx context.Context, key Key, compute func(context.Context) (Value, error)) (Value, error) { //nolint:forbidigo // a type parameter
	in, ok := ctx.Value(scopeKey{}).(scope)
	if !ok {
		return compute(ctx)
	}
	c := in.common
	r := c.use(in.life, typedKey[Key]{key})
	for {
		seen := c.claim(r)
		if found, known := seen.value.(outcome[Value]); known {
			return found.value, found.err
		}
		if seen.working == nil {
			break
		}
		aside(ctx, func() {
			select {
			case <-seen.working:
			case <-ctx.Done():
			}
		})
		if err := ctx.Err(); err != nil {
			var none Value
			return none, err
		}
	}
	var settled result
	defer c.settle(r, &settled)
	value, err := compute(ctx)
	if ctx.Err() == nil { // or it may be unfinished, and is left to the next
		settled.value = outcome[Value]{value, err}
	}
	return value, err
}

// claim returns a result as it was. If it had neither a value nor a worker, the caller must settle it.
func (c *common) claim(r *result) result {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	seen := *r
	if r.value == nil && r.working == nil {
		r.working = make(chan struct{})
	}
	return seen
}

func (c *common) settle(r, as *result) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	close(r.working)
	r.value, r.working = as.value, nil
}

func (c *common) use(life context.Context, key resultKey) *result {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	r := c.results[key]
	if r == nil {
		r = &result{}
		c.results[key] = r
	}
	r.users++
	context.AfterFunc(life, func() {
		c.mutex.Lock()
		defer c.mutex.Unlock()
		r.users--
		if r.users == 0 {
			delete(c.results, key)
		}
	})
	return r
}
