// One event, in pieces that the loops of events_amd64.s use.
//
// The kind of an event, which no processor can predict, is never branched on.
// Conditional moves find the action, a table in the machine gives its effects,
// and every event does the stores of every kind. A store that should not count
// rewrites the old value, or lands just past the end of its list.

#define K       DI
#define TICKETS SI
#define STATE   R8
#define LIVE    R9
#define LANES   R10
#define RAND    R11
#define ADJ     R14
#define OFFSETS R15
#define COVERED BP // the address of the covered list's end

#define LAYOUT(field)  (Kernel_layout+field)(K)
#define BURST(field)   (Kernel_burst+field)(K)
#define MOMENT(field)  (Kernel_burst+burst_moments+field)(K)
#define IMMUNE(field)  (Kernel_immunity+field)(K)
#define MACHINE(field) (Kernel_machine+field)(K)
#define ACTION(action) (Kernel_machine+machine_action+4*action)(K)
#define ZERO           ACTION(const_actionNone)

// A ticket is three 32-bit words, so its index is three times its place. The last
// word is written whole, as width<<16 | first<<8 | stamp.
#define TICKET(field, index) (field)(TICKETS)(index*4)

#define ENTER \
	MOVQ Kernel_tickets(K), TICKETS;    \
	MOVQ Kernel_state(K), STATE;        \
	MOVQ Kernel_live(K), LIVE;          \
	MOVQ MACHINE(machine_lanes), LANES; \
	MOVQ Kernel_rand(K), RAND;          \
	MOVQ Kernel_adj(K), ADJ;            \
	MOVQ Kernel_offsets(K), OFFSETS;    \
	MOVQ Kernel_covered(K), COVERED;    \
	MOVQ Kernel_reach(K), AX;           \
	LEAQ (COVERED)(AX*4), COVERED

#define LEAVE \
	MOVQ LIVE, Kernel_live(K);          \
	MOVQ LANES, MACHINE(machine_lanes); \
	MOVQ RAND, Kernel_rand(K)

// RANDOM sets AX to the random word for a state of the generator. It overwrites DX.
#define RANDOM(state) \
	MOVQ $const_randMask, AX; \
	XORQ state, AX;           \
	MULQ state;               \
	XORQ DX, AX

// DRAW picks one of n places and what to do there, with the word for a state of
// the generator. It leaves:
//
//	BX   the index of the place
//	R13  all ones if the fraction means recovery, else 0
//	DX   the slot
#define DRAW(state, n) \
	RANDOM(state);                     \
	MULQ n;                            \
	LEAQ (DX)(DX*2), BX;               \
	CMPQ LAYOUT(layout_cureAbove), AX; \
	SBBL R13, R13;                     \
	MULQ LAYOUT(layout_slots)

// AIM sets CX to the edge in the slot drawn, and sets the carry flag. If the slot
// holds no edge, it clears both.
#define AIM \
	MOVWLZX TICKET(ticket_width, BX), AX; \
	MOVL    TICKET(ticket_edge, BX), CX;  \
	ADDL    DX, CX;                       \
	CMPQ    DX, AX;                       \
	CMOVLCC ZERO, CX

// DECIDE reads the ticket drawn. It keeps BX and leaves:
//
//	CX   the neighbour aimed at, or else any node
//	DX   the node acted on: that neighbour, or else the ticket's own
//	R12  the index just past the live tickets
//	R13  the action
#define DECIDE \
	MOVBLZX TICKET(ticket_first, BX), AX;    \
	ANDL    AX, R13;                         \
	AIM;                                     \
	CMOVLCS ACTION(const_actionInfect), R13; \
	MOVL    (ADJ)(CX*4), CX;                 \
	MOVL    TICKET(ticket_node, BX), DX;     \
	MOVBLZX (STATE)(DX*1), AX;               \
	CMOVLCS CX, DX;                          \
	CMPB    AX, TICKET(ticket_stamp, BX);    \
	CMOVLNE ACTION(const_actionDrop), R13;   \
	LEAQ    (LIVE)(LIVE*2), R12

// RECORD appends a cure or an attempt to the journal, if there is one, or makes the
// detour through IMMUNIZE, if there is immunity. No kernel has both.
#define RECORD \
	MOVQ  Kernel_journal(K), AX;                     \
	ORQ   IMMUNE(immunity_nodes), AX;                \
	JEQ   recorded;                                  \
	CMPQ  AX, Kernel_journal(K);                     \
	JNE   immunize;                                  \
	MOVQ  journal_length(AX), R12;                   \
	LEAQ  journal_entries(AX)(R12*8), R12;           \
	MOVL  TICKET(ticket_node, BX), X7;               \
	MOVL  X7, entry_source(R12);                     \
	MOVL  DX, entry_target(R12);                     \
	LEAL  -const_actionCure(R13), R12;               \
	CMPL  R12, $(const_actionDrop-const_actionCure); \
	ADCQ  $0, journal_length(AX);                    \
noted:                                               \
	LEAQ  (LIVE)(LIVE*2), R12;                       \
recorded:

// IMMUNIZE does what waneAt and listRecovered do, and takes a place past the live tickets
// for a blank, which ticks have only here. The node acted on is always written past the end
// of the list, and kept by counting it. A waning takes a branch, but one that is decided
// early, since it depends on no ticket.
#define IMMUNIZE \
immunize:                                       \
	CMPQ      BX, R12;                          \
	CMOVLCC   ZERO, R13;                        \
	MOVQ      AX, R12;                          \
	MOVQ      DX, X7;                           \
	RANDOM(RAND);                               \
	NOTQ      AX;                               \
	SHRQ      $11, AX;                          \
	XORPS     X6, X6;                           \
	CVTSQ2SD  AX, X6;                           \
	MULSD     IMMUNE(immunity_perWord), X6;     \
	CVTTSD2SQ X6, AX;                           \
	CMPQ      AX, IMMUNE(immunity_count);       \
	JCS       wane;                             \
	MOVQ      X7, DX;                           \
	MOVQ      IMMUNE(immunity_count), AX;       \
	MOVL      DX, (R12)(AX*4);                  \
	LEAL      -const_actionCure(R13), R12;      \
	CMPL      R12, $1;                          \
	ADCQ      $0, AX;                           \
	MOVQ      AX, IMMUNE(immunity_count);       \
	CMPQ      AX, IMMUNE(immunity_ceiling);     \
	JLE       noted;                            \
	MOVQ      $-1, BURST(burst_ceiling);        \
	JMP       noted;                            \
wane:                                           \
	MOVL      (R12)(AX*4), DX;                  \
	SUBB      $const_infectedFlag, (STATE)(DX*1); \
	MOVQ      IMMUNE(immunity_count), DX;       \
	DECQ      DX;                               \
	MOVQ      DX, IMMUNE(immunity_count);       \
	MOVL      (R12)(DX*4), DX;                  \
	MOVL      DX, (R12)(AX*4);                  \
	MOVQ      X7, DX;                           \
	JMP       noted

// APPLY carries out what DECIDE found. It leaves the neighbour's first edge in
// AX and its state in BX, and the outcome in R13.
#define APPLY \
	/* Move the last ticket over a dropped one. */      \
	TESTB   $1, R13;                                    \
	CMOVQEQ R12, BX;                                    \
	MOVQ    TICKET(-12, R12), AX;                       \
	MOVQ    AX, TICKET(0, BX);                          \
	MOVL    TICKET(-4, R12), AX;                        \
	MOVL    AX, TICKET(8, BX);                          \
	/* Change the state and the counters. */            \
	MOVBLZX (STATE)(DX*1), BX;                          \
	MOVL    BX, AX;                                     \
	ANDL    $const_bothFlags, AX;                       \
	LEAL    (R13)(AX*const_actions), R13;               \
	ADDB    MACHINE(machine_toState)(R13*1), BX;        \
	MOVB    BX, (STATE)(DX*1);                          \
	ADDQ    MACHINE(machine_toLive)(R13*8), LIVE;       \
	ADDQ    MACHINE(machine_toLanes)(R13*8), LANES;     \
	/* List the neighbour as covered, and write its first ticket. */ \
	MOVL    CX, (COVERED);                              \
	ADDQ    MACHINE(machine_toCovered)(R13*8), COVERED; \
	MOVL    (OFFSETS)(CX*4), AX;                        \
	MOVL    4(OFFSETS)(CX*4), DX;                       \
	SUBL    AX, DX;                                     \
	SHLL    $16, DX;                                    \
	LEAL    (1<<8)(DX)(BX*1), DX;                       \
	MOVL    CX, TICKET(ticket_node, R12);               \
	MOVL    AX, TICKET(ticket_edge, R12);               \
	MOVL    DX, TICKET(ticket_stamp, R12)

// REPEAT jumps to loop while the burst goes on, and else to done. On the way, a
// hub that was just infected has its first ticket narrowed and gets the others.
#define REPEAT \
	ORL     MACHINE(machine_spared)(R13*4), CX; \
	CMPL    CX, LAYOUT(layout_hubs);            \
	JCS     hub;                                \
issued:                                             \
	CMPQ    LIVE, BURST(burst_ceiling);         \
	JGT     done;                               \
	MOVQ    $const_laneStops, AX;               \
	TESTQ   LANES, AX;                          \
	JEQ     loop;                               \
	JMP     done;                               \
hub:                                                \
	MOVL    LAYOUT(layout_narrow), DX;          \
	MOVW    DX, TICKET(ticket_width, R12);      \
	ADDL    DX, AX;                             \
further:                                            \
	MOVL    4(OFFSETS)(CX*4), DX;               \
	SUBL    AX, DX;                             \
	CMPL    DX, LAYOUT(layout_wide);            \
	CMOVLHI LAYOUT(layout_wide), DX;            \
	ADDQ    $3, R12;                            \
	INCQ    LIVE;                               \
	MOVL    CX, TICKET(ticket_node, R12);       \
	MOVL    AX, TICKET(ticket_edge, R12);       \
	ADDL    DX, AX;                             \
	SHLL    $16, DX;                            \
	ORL     BX, DX;                             \
	MOVL    DX, TICKET(ticket_stamp, R12);      \
	CMPL    AX, 4(OFFSETS)(CX*4);               \
	JCS     further;                            \
	JMP     issued

// RING sets dst to the place in the ring of the event that lies so many ahead.
// The generator's step is odd, so the low bits of its state go round the ring.
#define RING(ahead, dst) \
	LEAL (ahead*const_ringStep)(RAND), dst; \
	ANDL $(const_ringSize-1), dst

// QUEUE draws the event for the state of the generator in CX, and puts it in the ring.
#define QUEUE \
	DRAW(CX, BURST(burst_places));         \
	ANDL $(const_ringSize-1), CX;          \
	MOVQ BX, MACHINE(machine_index)(CX*8); \
	MOVL R13, MACHINE(machine_cure)(CX*4); \
	MOVQ DX, MACHINE(machine_slot)(CX*8)

// FILL clears the sums, and queues the events up to the lead.
#define FILL \
	PXOR X8, X8;              \
	PXOR X9, X9;              \
	MOVQ $0xffff, AX;         \
	MOVQ AX, X10;             \
	XORL R12, R12;            \
fill:                         \
	MOVQ $const_randStep, CX; \
	ADDQ CX, R12;             \
	LEAQ (RAND)(R12*1), CX;   \
	QUEUE;                    \
	CMPQ R12, lead+8(FP);     \
	JNE  fill

// ADVANCE moves on to the next event, and queues one more.
#define ADVANCE \
	MOVQ $const_randStep, CX; \
	ADDQ CX, RAND;            \
	MOVQ lead+8(FP), CX;      \
	ADDQ RAND, CX;            \
	QUEUE

// UNQUEUE adds the count's lane to X8 and its square to X9, and decides the present event.
// A place past the live tickets is a blank.
#define UNQUEUE \
	MOVQ    LANES, X0;                         \
	PAND    X10, X0;                           \
	PADDQ   X0, X8;                            \
	PMULULQ X0, X0;                            \
	PADDQ   X0, X9;                            \
	RING(0, R12);                              \
	MOVQ    MACHINE(machine_index)(R12*8), BX; \
	MOVL    MACHINE(machine_cure)(R12*4), R13; \
	MOVQ    MACHINE(machine_slot)(R12*8), DX;  \
	DECIDE;                                    \
	CMPQ    BX, R12;                           \
	CMOVLCC ZERO, R13
