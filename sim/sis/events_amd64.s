//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// The loops of events.go, for any amd64 processor.
//
// They are exact because they compute what those do; a test compares the two bit
// for bit. They are fast because the kind of an event, which no processor can
// predict, is never branched on. Every event does the loads and stores of every
// kind, and masks decide which of them count. A store that does not count
// rewrites the old value or lands just past the end of its list.

#define K       DI
#define TICKETS SI
#define STATE   R8
#define LIVE    R9
#define COUNT   R10
#define RAND    R11

#define LAYOUT(field) (Kernel_layout+field)(K)
#define BURST(field)  (Kernel_burst+field)(K)
#define MOMENT(field) (Kernel_burst+burst_moments+field)(K)

#define ENTER \
	MOVQ k+0(FP), K;                 \
	MOVQ Kernel_tickets(K), TICKETS; \
	MOVQ Kernel_state(K), STATE;     \
	MOVQ Kernel_live(K), LIVE;       \
	MOVQ Kernel_count(K), COUNT;     \
	MOVQ Kernel_rand(K), RAND

#define LEAVE \
	MOVQ LIVE, Kernel_live(K);   \
	MOVQ COUNT, Kernel_count(K); \
	MOVQ RAND, Kernel_rand(K)

// PEEK sets AX to the random word that lies the given number of draws ahead, and
// counter to the generator's state after it. It overwrites DX.
#define PEEK(draws, counter) \
	MOVQ $(draws*const_randStep), counter; \
	ADDQ RAND, counter;                    \
	MOVQ $const_randMask, AX;              \
	XORQ counter, AX;                      \
	MULQ counter;                          \
	XORQ DX, AX

// TICKET sets dst to the address of the ticket at a place.
#define TICKET(place, dst) \
	LEAQ (place)(place*2), dst; \
	LEAQ (TICKETS)(dst*4), dst

// AIM takes a ticket in BX and a fraction in AX. If the fraction picks an edge,
// it sets CX to that edge and R14 to all ones; if not, both to 0.
#define AIM \
	MULQ    LAYOUT(layout_slots); \
	MOVWLZX ticket_width(BX), AX; \
	MOVL    ticket_edge(BX), CX;  \
	ADDL    DX, CX;               \
	CMPQ    DX, AX;               \
	SBBL    R14, R14;             \
	ANDL    R14, CX

// DECIDE takes a place in DX and a fraction in AX, and reads the ticket:
//
//	BX   the ticket
//	CX   the neighbour aimed at, or any node
//	DX   the node whose state may change: that neighbour, or the ticket's own
//	R13  recovery if the node recovers, else 0
//	R14  infection if it attempts to infect, else 0
//	R15  all ones if the ticket is fresh, else 0
//
// MASK may then cancel R13 and R14 and set R15, to make the event a blank.
#define DECIDE \
	TICKET(DX, BX);                   \
	CMPQ    LAYOUT(layout_cureAbove), AX; \
	SBBL    R12, R12;                 \
	MOVBLZX ticket_cure(BX), R13;     \
	ANDL    R12, R13;                 \
	AIM;                              \
	MOVQ    Kernel_adj(K), AX;        \
	MOVL    (AX)(CX*4), CX;           \
	MOVL    ticket_node(BX), DX;      \
	MOVBLZX (STATE)(DX*1), AX;        \
	XORB    ticket_stamp(BX), AX;     \
	CMPB    AX, $1;                   \
	SBBL    R15, R15;                 \
	ANDL    $const_infection, R14;    \
	CMOVLNE CX, DX;                   \
	ANDL    R15, R14

// RECORD appends the event to the journal in AX, unless it is a blank.
#define RECORD \
	MOVQ journal_length(AX), R12;                       \
	MOVL DX, (journal_entries+entry_target)(AX)(R12*8); \
	LEAQ (journal_entries+entry_source)(AX)(R12*8), R12; \
	MOVL ticket_node(BX), X7;                           \
	MOVL X7, (R12);                                     \
	LEAL (R13)(R14*1), R12;                             \
	ANDL $1, R12;                                       \
	ADDQ R12, journal_length(AX)

// APPLY carries out what DECIDE found. It leaves the new ticket in BX, its first
// edge in AX and its state in R12, and jumps to hub if it needs further tickets.
#define APPLY(hub) \
	/* Change the state; R14 becomes the flags gained. */ \
	MOVBLZX (STATE)(DX*1), R12;        \
	ORL     R12, R14;                  \
	LEAL    (R14)(R13*1), AX;          \
	MOVB    AX, (STATE)(DX*1);         \
	XORL    R12, R14;                  \
	MOVL    AX, R12;                   \
	/* Drop a cured or stale ticket. */ \
	ANDL    $1, R13;                   \
	SUBQ    R13, COUNT;                \
	ADDQ    R13, BURST(burst_cures);   \
	TICKET(LIVE, DX);                  \
	LEAL    1(R15)(R13*1), R15;        \
	SUBQ    R15, LIVE;                 \
	TESTL   R15, R15;                  \
	CMOVQEQ DX, BX;                    \
	MOVQ    -ticket__size(DX), AX;     \
	MOVL    (8-ticket__size)(DX), R13; \
	MOVQ    AX, (BX);                  \
	MOVL    R13, 8(BX);                \
	MOVQ    DX, BX;                    \
	/* Write the neighbour's first ticket. */ \
	MOVQ    Kernel_offsets(K), DX;     \
	MOVL    (DX)(CX*4), AX;            \
	MOVL    4(DX)(CX*4), DX;           \
	SUBL    AX, DX;                    \
	MOVQ    AX, R13;                   \
	SHLQ    $32, R13;                  \
	ORQ     CX, R13;                   \
	MOVQ    R13, (BX);                 \
	SHLL    $16, R12;                  \
	MOVL    R12, R13;                  \
	ORL     $(const_recovery<<24), R13; \
	ORL     DX, R13;                   \
	MOVL    R13, 8(BX);                \
	MOVQ    Kernel_adj(K), R13;        \
	PREFETCHT0 (R13)(AX*4);            \
	/* Cover it. */                    \
	MOVQ    Kernel_reach(K), R15;      \
	MOVQ    Kernel_covered(K), R13;    \
	MOVL    CX, (R13)(R15*4);          \
	SHRL    $1, R14;                   \
	SBBQ    R13, R13;                  \
	ADDQ    R14, R15;                  \
	MOVQ    R15, Kernel_reach(K);      \
	/* Keep the ticket if it was susceptible. */ \
	SUBQ    R13, COUNT;                \
	SUBQ    R13, LIVE;                 \
	NOTL    R13;                       \
	ORL     CX, R13;                   \
	CMPL    R13, LAYOUT(layout_hubs);  \
	JCS     hub

// ISSUE narrows the first ticket of the hub in CX, whose degree is in DX, and
// adds the others.
#define ISSUE(again) \
	MOVL    LAYOUT(layout_narrow), R13; \
	MOVL    R12, R14;                 \
	ORL     $(const_recovery<<24), R14; \
	ORL     R13, R14;                 \
	MOVL    R14, 8(BX);               \
	SUBL    R13, DX;                  \
again:                                \
	ADDL    R13, AX;                  \
	MOVL    LAYOUT(layout_wide), R13; \
	CMPL    DX, R13;                  \
	CMOVLCS DX, R13;                  \
	ADDQ    $ticket__size, BX;        \
	MOVQ    AX, R14;                  \
	SHLQ    $32, R14;                 \
	ORQ     CX, R14;                  \
	MOVQ    R14, (BX);                \
	LEAL    (R12)(R13*1), R14;        \
	MOVL    R14, 8(BX);               \
	INCQ    LIVE;                     \
	SUBL    R13, DX;                  \
	JNE     again

// REPEAT counts the event and jumps to loop while the burst goes on. R15 holds
// the reach.
#define REPEAT(loop, done) \
	DECQ BURST(burst_budget);        \
	JEQ  done;                       \
	CMPQ COUNT, BURST(burst_floor);  \
	JLE  done;                       \
	CMPQ LIVE, BURST(burst_ceiling); \
	JGT  done;                       \
	CMPQ R15, BURST(burst_cover);    \
	JLT  loop

// func ticksAMD64(k *Kernel, widths *[layers + 1]float64)
TEXT ·ticksAMD64(SB), NOSPLIT, $0-16
	ENTER
	MOVSD MOMENT(Moments_Time), X8
	MOVSD MOMENT(Moments_N), X9
	MOVSD MOMENT(Moments_N2), X10
	MOVSD MOMENT(Moments_One), X11
	MOVSD $1.0, X12
	MOVQ  $0x3ca0000000000000, AX // 2⁻⁵³
	MOVQ  AX, X13

	PCALIGN $64
loop:
	// The wait, by the fast path of Rand.Exp.
	PEEK(1, CX)
	MOVQ     widths+8(FP), BX
	MOVL     AX, DX
	ANDL     $(const_layers-1), DX
	SHRQ     $11, AX
	XORPS    X0, X0
	CVTSQ2SD AX, X0
	MULSD    X13, X0
	MULSD    (BX)(DX*8), X0
	UCOMISD  8(BX)(DX*8), X0
	JCC      done
	XORPS    X1, X1
	CVTSQ2SD LIVE, X1
	DIVSD    X1, X0
	MOVAPS   X8, X1
	ADDSD    X0, X1
	UCOMISD  BURST(burst_horizon), X1
	JCC      done

	// Moments.add.
	MOVAPS   X1, X8
	XORPS    X1, X1
	CVTSQ2SD COUNT, X1
	MOVAPS   X1, X2
	CMPSD    X12, X2, $0
	ANDPD    X0, X2
	ADDSD    X2, X11
	MULSD    X1, X0
	ADDSD    X0, X9
	MULSD    X1, X0
	ADDSD    X0, X10

	MOVQ CX, RAND
	PEEK(1, CX)
	MOVQ CX, RAND
	MULQ LIVE
	DECIDE
	MOVQ  Kernel_journal(K), AX
	TESTQ AX, AX
	JNE   record

apply:
	APPLY(hub)

next:
	REPEAT(loop, done)

done:
	MOVSD X8, MOMENT(Moments_Time)
	MOVSD X9, MOMENT(Moments_N)
	MOVSD X10, MOMENT(Moments_N2)
	MOVSD X11, MOMENT(Moments_One)
	LEAVE
	RET

record:
	RECORD
	JMP apply

hub:
	ISSUE(again)
	JMP next

// An event reads a ticket, then an edge, then a node, and on a large graph each
// read misses the cache. Within a block the place of a future event is known, so
// each of the three is prefetched STAGE events before the next needs it. If the
// ticket changes meanwhile the prefetch is wasted, and nothing more.
#define STAGE 16

// func blockAMD64(k *Kernel)
TEXT ·blockAMD64(SB), NOSPLIT, $64-8
	ENTER

	// The frame is a ring of the STAGE edges last prefetched.
	XORPS  X0, X0
	MOVUPS X0, 0(SP)
	MOVUPS X0, 16(SP)
	MOVUPS X0, 32(SP)
	MOVUPS X0, 48(SP)

	PCALIGN $64
loop:
	CMPB BURST(burst_lookAhead), $0
	JEQ  play

	PEEK(3*STAGE, CX)
	MULQ BURST(burst_ceiling)
	TICKET(DX, BX)
	PREFETCHT0 (BX)
	PREFETCHT0 (ticket__size-1)(BX)

	PEEK(2*STAGE, CX)
	MULQ BURST(burst_ceiling)
	TICKET(DX, BX)
	AIM
	MOVQ Kernel_adj(K), R12
	PREFETCHT0 (R12)(CX*4)
	MOVL ticket_node(BX), AX
	PREFETCHT0 (STATE)(AX*1)

	MOVQ BURST(burst_budget), AX
	ANDL $(STAGE-1), AX
	MOVL (SP)(AX*4), DX
	MOVL CX, (SP)(AX*4)
	MOVL (R12)(DX*4), DX
	MOVQ Kernel_offsets(K), AX
	PREFETCHT0 (STATE)(DX*1)
	PREFETCHT0 (AX)(DX*4)

play:
	MOVQ  COUNT, AX
	SUBQ  BURST(burst_origin), AX
	ADDQ  AX, BURST(burst_sum)
	IMULQ AX, AX
	ADDQ  AX, BURST(burst_squares)

	PEEK(1, CX)
	MOVQ CX, RAND
	MULQ BURST(burst_ceiling)
	DECIDE

	// A place past the live tickets is a blank.
	TICKET(LIVE, AX)
	CMPQ BX, AX
	SBBL AX, AX
	ANDL AX, R13
	ANDL AX, R14
	NOTL AX
	ORL  AX, R15

	MOVQ  Kernel_journal(K), AX
	TESTQ AX, AX
	JNE   record

apply:
	APPLY(hub)

next:
	REPEAT(loop, done)

done:
	LEAVE
	RET

record:
	RECORD
	JMP apply

hub:
	ISSUE(again)
	JMP next
