// Bench drives whole processes through the sandbox's gateway, and prints how
// Breakwater stands against its speed and memory targets:
//
//	go run ./internal/dev/tools/bench
//
// It reads /proc, so it needs Linux. docs/measurements.md gives the method.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime"
	"slices"
	"strings"
	"syscall"

	"github.com/prometheus/procfs"
)

// bench is one run of the command.
type bench struct {
	size   size
	rounds int
	// dir holds the built programs and their data.
	dir string
	// sharedData holds the real chat.
	sharedData string
	// npmDir is where the npm peer is installed; empty leaves it out.
	npmDir   string
	progress io.Writer

	table table
}

type scenario struct {
	name string
	run  func(*bench, context.Context) error
}

var scenarios = []scenario{
	{"cpu", (*bench).flatOut},
	{"real-chat", (*bench).realChat},
	{"npm", (*bench).againstNPM},
	{"steady", (*bench).steady},
	{"sanction", (*bench).sanction},
	{"latency", (*bench).latency},
	{"memory", (*bench).memory},
	{"one-guild", (*bench).oneGuild},
	{"lists", (*bench).longLists},
	{"tenfold", (*bench).tenfold},
}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := run(ctx, os.Args[1:], os.Stdout, os.Stderr)
	stop()
	if err != nil && !errors.Is(err, flag.ErrHelp) {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, args []string, out, progress io.Writer) error {
	var names []string
	for _, s := range scenarios {
		names = append(names, s.name)
	}
	flags := flag.NewFlagSet("bench", flag.ContinueOnError)
	flags.SetOutput(progress)
	only := flags.String("only", strings.Join(names, ","), "the scenarios to run")
	scale := flags.Float64("scale", 1, "multiplies every size; the targets are set for 1")
	rounds := flags.Int("rounds", 3, "how many runs each CPU figure is the median of")
	npm := flags.Bool("npm", true, "install and run the npm peer")
	data := flags.String("data", "../shared/data", "the folder that holds "+realChatFile)
	if err := flags.Parse(args); err != nil {
		return err
	}
	chosen := strings.Split(*only, ",")
	for _, name := range chosen {
		if !slices.Contains(names, name) {
			return fmt.Errorf("there is no scenario %q: choose from %s", name, strings.Join(names, ", "))
		}
	}
	if *scale <= 0 || *rounds < 1 {
		return errors.New("-scale and -rounds must be above zero")
	}

	dir, err := os.MkdirTemp("", "breakwater-bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	b := &bench{size: standardSize.times(*scale), rounds: *rounds, dir: dir, sharedData: *data, progress: progress}
	if *npm && (slices.Contains(chosen, "npm") || slices.Contains(chosen, "sanction")) {
		if b.npmDir, err = installPeer(ctx); err != nil {
			b.say("skipping the npm peer: %v", err)
		}
	}
	return b.runAll(ctx, chosen, out)
}

// runAll prints what it has measured even if a scenario fails.
func (b *bench) runAll(ctx context.Context, chosen []string, out io.Writer) error {
	proc, err := procfs.NewDefaultFS()
	if err != nil {
		return fmt.Errorf("the benchmark needs Linux's /proc: %w", err)
	}
	load, err := proc.LoadAvg()
	if err != nil {
		return err
	}
	if err := b.build(ctx); err != nil {
		return err
	}
	fmt.Fprintf(out, "%v; %d cores, load average %.2f at the start; %s\n\n", b.size, runtime.NumCPU(), load.Load1, runtime.Version())
	defer b.table.print(out)
	for _, s := range scenarios {
		if slices.Contains(chosen, s.name) {
			b.say("%s", s.name)
			if err := s.run(b, ctx); err != nil {
				return fmt.Errorf("%s: %w", s.name, err)
			}
		}
	}
	return nil
}

func (b *bench) say(format string, args ...any) { fmt.Fprintf(b.progress, format+"\n", args...) }
