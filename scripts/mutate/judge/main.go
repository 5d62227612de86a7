//go:build unix

// Command judge is the part of scripts/mutate that is built with the mutants. It runs the named claims on the
// default cases of "reducheck verify", up to the first refutation, and prints one line: "holds", "stalled",
// "refuted CLAIM" or "undecided CLAIM". With no arguments it lists the claims.
package main

import (
	"context"
	"fmt"
	"log"
	"os"
	"runtime/debug"
	"slices"
	"sync/atomic"
	"syscall"
	"time"

	"github.com/reducheck/reducheck/verify"
	"github.com/reducheck/reducheck/verify/paper"
)

// patience is the processor time that one case may take. The time of the clock would depend on the load.
const patience = 3 * time.Second

func main() {
	claims, err := paper.Claims()
	if err != nil {
		log.Fatal(err)
	}
	if len(os.Args) == 1 {
		for _, claim := range claims {
			fmt.Println(claim.ID)
		}
		return
	}
	claims = slices.DeleteFunc(claims, func(c verify.Claim) bool { return !slices.Contains(os.Args[1:], c.ID) })
	debug.SetGCPercent(800) // The heap is tiny, so that the default collects all the time.
	ctx, cancel := context.WithCancel(context.Background())
	var lastCase atomic.Int64
	go watch(&lastCase, cancel)
	options := verify.Options{
		Settings:    verify.Settings{Seed: 1},
		Jobs:        1,
		StopAtFirst: true,
		Progress:    func(done, _ int) { lastCase.Store(int64(done)) },
	}
	report, err := verify.Run(ctx, options, claims...)
	if err != nil {
		log.Fatal(err)
	}
	if ctx.Err() != nil && report.Verdict != verify.Refuted {
		fmt.Println("stalled")
		return
	}
	for _, result := range report.Claims {
		if report.Verdict != verify.Holds && result.Verdict == report.Verdict {
			fmt.Println(result.Verdict, result.ID)
			return
		}
	}
	fmt.Println(report.Verdict)
}

// watch cancels the run once no case has ended for too long, and ends the program if that does not help. Cancelling
// comes first because the time may have gone into shrinking a counterexample, which is a refutation all the same.
func watch(lastCase *atomic.Int64, cancel func()) {
	var seen int64
	var since time.Duration
	for range time.Tick(50 * time.Millisecond) {
		now := processorTime()
		switch {
		case lastCase.Load() != seen:
			seen = lastCase.Load()
			since = now
		case now-since > patience+patience/3:
			fmt.Println("stalled")
			os.Exit(0)
		case now-since > patience:
			cancel()
		}
	}
}

func processorTime() time.Duration {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		log.Fatal(err)
	}
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
