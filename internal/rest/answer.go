package rest

import (
	"cmp"
	"encoding/json"
	"net/http"
	"strconv"
	"time"
)

const (
	// defaultRetryAfter is the wait after a 429 that names none.
	defaultRetryAfter = time.Second
	// maxAskedWait bounds the harm of a nonsensical header.
	maxAskedWait = time.Hour
)

// answer is a response, with what it says about the limits.
type answer struct {
	status int
	body   []byte
	code   Code
	cause  error

	hash string
	// counted is whether limit, remaining and resetAfter were given.
	counted          bool
	limit, remaining int
	resetAfter       time.Duration

	// These describe a 429.
	retryAfter     time.Duration
	global, shared bool
}

func readAnswer(status int, header http.Header, body []byte) answer {
	a := answer{status: status, body: body, hash: header.Get("X-RateLimit-Bucket")}
	remaining, err := strconv.Atoi(header.Get("X-RateLimit-Remaining"))
	resetAfter, timed := resetAfter(header)
	if err == nil && timed {
		limit, _ := strconv.Atoi(header.Get("X-RateLimit-Limit"))
		a.counted, a.remaining, a.resetAfter = true, max(remaining, 0), resetAfter
		a.limit = max(cmp.Or(limit, a.remaining+1), 1)
	}
	if a.ok() {
		return a
	}
	var problem struct {
		Code       Code    `json:"code"`
		RetryAfter float64 `json:"retry_after"`
		Global     bool    `json:"global"`
	}
	fromDiscord := json.Unmarshal(body, &problem) == nil
	a.code = problem.Code
	if status == http.StatusTooManyRequests {
		scope := header.Get("X-RateLimit-Scope")
		inHeader, _ := strconv.ParseFloat(header.Get("Retry-After"), 64)
		a.retryAfter = cmp.Or(seconds(problem.RetryAfter), seconds(inHeader), a.resetAfter, defaultRetryAfter)
		a.shared = scope == "shared"
		// A 429 with neither JSON nor a bucket comes from the proxy in front
		// of Discord, which limits the whole address.
		a.global = problem.Global || scope == "global" || header.Get("X-RateLimit-Global") == "true" ||
			!fromDiscord && !a.counted && scope == ""
	}
	return a
}

// resetAfter prefers the relative header, which does not depend on our clock.
func resetAfter(header http.Header) (time.Duration, bool) {
	if after, err := strconv.ParseFloat(header.Get("X-RateLimit-Reset-After"), 64); err == nil {
		return seconds(after), true
	}
	at, err := strconv.ParseFloat(header.Get("X-RateLimit-Reset"), 64)
	return seconds(at - float64(time.Now().UnixMilli())/1000), err == nil
}

func seconds(n float64) time.Duration {
	if n > 0 { // false for NaN too
		return time.Duration(min(n, maxAskedWait.Seconds()) * float64(time.Second))
	}
	return 0
}

func (a answer) ok() bool { return a.status/100 == 2 }

// invalid reports whether Discord counts the answer towards a ban of our address.
func (a answer) invalid() bool {
	return a.status == http.StatusUnauthorized || a.status == http.StatusForbidden ||
		a.status == http.StatusTooManyRequests && !a.shared
}

func (a answer) result(e Endpoint) ([]byte, error) {
	if a.ok() {
		return a.body, nil
	}
	return nil, &Error{Endpoint: e, Status: a.status, Code: a.code, RetryAfter: a.retryAfter, cause: a.cause}
}
