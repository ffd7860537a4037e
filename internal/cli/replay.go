package cli

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"

	"breakwater/internal/replay"
	"breakwater/internal/replay/recording"
)

type replayCommand struct {
	Files []string `arg:"" name:"file" help:"Recordings; - is standard input."`
	policyFlags
	JSON bool `help:"Print one line of JSON for each case, in place of the summary."`
}

func (c *replayCommand) Run(ctx context.Context, streams console) (err error) {
	var opts replay.Options
	if opts.Policy, err = c.load(); err != nil {
		return err
	}
	if opts.Ignored, err = readIgnored(); err != nil {
		return err
	}
	engine, err := replay.New(ctx, opts)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, engine.Close()) }()
	skipped := func(err error) { fmt.Fprintln(streams.err, err) }
	for ev, err := range recording.Read(c.Files, recording.Options{Stdin: streams.in, Skipped: skipped}) {
		if err == nil {
			err = engine.Feed(ev)
		}
		if err != nil {
			return err
		}
	}
	count := 0
	for found, err := range engine.Cases() {
		if count++; err == nil && c.JSON {
			err = json.NewEncoder(streams.out).Encode(replay.LineOf(found))
		}
		if err != nil {
			return err
		}
	}
	if !c.JSON {
		fmt.Fprintln(streams.out, count, "cases")
	}
	return nil
}
