// Package scan fetches posted pictures and reads them, within limits on bytes,
// pixels, time and memory. Nothing here writes to the disk or to a log.
package scan

import (
	"context"
	"image"
	"net/http"
	"net/url"
	"runtime"
	"slices"
	"strconv"
	"time"

	"golang.org/x/sync/semaphore"

	"breakwater/internal/content/pictures"
)

const (
	// MaxInFlight is how many pictures are fetched or held at once.
	MaxInFlight = 16
	// MaxWait bounds each wait for a turn.
	MaxWait = 5 * time.Second

	maxDecoders = 4
	wantedSide  = 1600 // of the smaller copy
	// Past either of these a picture is large.
	largePixels = 4_000_000
	largeMemory = 16 << 20
)

// Source says where a picture is. Only URL is needed.
type Source struct {
	URL           string
	ProxyURL      string // an attachment's proxy_url, which can serve a smaller copy
	Width, Height int
}

// Result is what a picture shows.
type Result struct {
	Views pictures.Views
	// Codes holds the texts of its QR codes, which are users' text.
	Codes []string
	// Grey is for OCR. It takes up to 4 MiB, so do not keep it.
	Grey *image.Gray
}

// Scanner is safe for concurrent use. One serves the whole process, since its
// limits are on what all scans hold together.
type Scanner struct {
	fetcher                   *fetcher
	inFlight, decoders, large *semaphore.Weighted
}

// New returns a scanner for Discord's CDN or, if apiURL is not Discord's, for
// that URL's own host and port. A nil transport is the default one; never pass
// one that adds the token.
func New(apiURL string, transport http.RoundTripper) (*Scanner, error) {
	fetcher, err := newFetcher(apiURL, transport)
	if err != nil {
		return nil, err
	}
	return &Scanner{
		fetcher:  fetcher,
		inFlight: semaphore.NewWeighted(MaxInFlight),
		// Half the cores stay free for text.
		decoders: semaphore.NewWeighted(int64(min(max(1, runtime.GOMAXPROCS(0)/2), maxDecoders))),
		large:    semaphore.NewWeighted(1),
	}, nil
}

// Allows reports whether Scan would fetch from an address.
func (s *Scanner) Allows(address *url.URL) bool { return s.fetcher.allows(address) }

// Scan fetches and reads one picture. OutcomeOf classifies its error, which is
// safe to log.
func (s *Scanner) Scan(ctx context.Context, source Source) (result Result, err error) {
	if err := acquire(ctx, s.inFlight, 1); err != nil {
		return Result{}, err
	}
	defer s.inFlight.Release(1)
	read := func(data []byte) (err error) {
		result, err = s.read(ctx, data)
		return err
	}
	proxied, hasProxy := source.proxied()
	if hasProxy && max(source.Width, source.Height) > wantedSide {
		err := s.fetcher.fetch(ctx, proxied, read)
		originalMayDo := []Outcome{RefusedHost, RefusedFormat, Broken, Missing, Failed}
		if !slices.Contains(originalMayDo, OutcomeOf(err)) {
			return result, err
		}
		hasProxy = false
	}
	err = s.fetcher.fetch(ctx, source.URL, read)
	// Discord shows a file that is cut short, padded or of another format, so its copy must be read.
	proxyMayDo := []Outcome{RefusedFormat, RefusedBytes, Broken}
	if hasProxy && slices.Contains(proxyMayDo, OutcomeOf(err)) && s.fetcher.fetch(ctx, proxied+"&format=webp", read) == nil {
		return result, nil
	}
	return result, err
}

func (s *Scanner) read(ctx context.Context, data []byte) (Result, error) {
	picture, err := inspect(data)
	if err != nil {
		return Result{}, err
	}
	// Large pictures queue for a decoder one at a time. That bounds the memory,
	// and a small picture never waits behind more than one of them.
	if picture.pixels > largePixels || picture.memory > largeMemory {
		if err := acquire(ctx, s.large, 1); err != nil {
			return Result{}, err
		}
		defer s.large.Release(1)
	}
	if err := acquire(ctx, s.decoders, 1); err != nil {
		return Result{}, err
	}
	defer s.decoders.Release(1)
	grey, err := picture.decode(ctx)
	if err != nil {
		return Result{}, err
	}
	return Result{Views: pictures.ViewsOf(grey), Codes: readCodes(ctx, grey), Grey: grey}, nil
}

// proxied is the address of Discord's own copy, of at most wantedSide.
func (s Source) proxied() (string, bool) {
	longest := max(s.Width, s.Height, wantedSide)
	address, err := url.Parse(s.ProxyURL)
	if err != nil || s.ProxyURL == "" || min(s.Width, s.Height) <= 0 {
		return "", false
	}
	query := address.Query()
	query.Set("width", strconv.Itoa(max(1, s.Width*wantedSide/longest)))
	query.Set("height", strconv.Itoa(max(1, s.Height*wantedSide/longest)))
	address.RawQuery = query.Encode()
	return address.String(), true
}

func acquire(ctx context.Context, limit *semaphore.Weighted, n int64) error {
	if ctx.Err() == nil && limit.TryAcquire(n) {
		return nil
	}
	ctx, cancel := context.WithTimeout(ctx, MaxWait)
	defer cancel()
	if limit.Acquire(ctx, n) != nil {
		return RefusedBusy.errorf("too many pictures are being read")
	}
	return nil
}
