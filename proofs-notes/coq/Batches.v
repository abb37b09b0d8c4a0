(** Lemmas 4.3 to 4.5, for any algorithm that adds sets in batches, and with any costs. *)
From SetCover Require Export Statements.

(** In a step of round j, with the sets C taken, the sample D of a pool of sets was added. *)
Record batch := { round_of : nat; before : list nat; pool_of : list nat; added : list nat }.
Definition run := list batch.
Definition chosen (r : run) : list nat := flat_map added r.

(** Each batch starts from C and all the earlier batches. *)
Fixpoint in_order (C : list nat) (r : run) : Prop :=
  match r with [] => True | x :: later => before x = C /\ in_order (C ++ added x) later end.

Section Properties.
  Variables (I : instance) (cost : nat -> Q).

  (** The sets of a batch that cover element t, if t was uncovered until then. *)
  Definition coverers (t : nat) (x : batch) : list nat :=
    if is_open I (before x) t then filter (fun s => contains I s t) (added x) else [].

  (** Property (a). An added set pays at most [rate j] for each element that it covers, and no set
      is cheaper than that by more than a factor alpha. A round for free sets has rate 0. *)
  Definition nearly_greedy (rate : nat -> Q) (alpha : Q) (x : batch) : Prop :=
    let worth s := rate (round_of x) * of_nat (residual I (before x) s) in
    (forall s, In s (added x) -> cost s <= worth s) /\ (forall s, In s (sets I) -> worth s <= alpha * cost s).

  (** Property (b). Given that t is first covered in round j, at most gamma sets cover it then, in
      the mean. The paper does not condition on the round, but its proof of 4.5 needs that. *)
  Definition times_covered (j t : nat) (r : run) : nat :=
    length (flat_map (coverers t) (filter (fun x => round_of x =? j)%nat r)).
  Definition rarely_overlaps (gamma : Q) (runs : dist run) : Prop :=
    forall j t, In t (elements I) ->
      expect runs (fun r => of_nat (times_covered j t r))
        <= gamma * chance runs (fun r => 0 <? times_covered j t r)%nat.

  Definition has_batch_properties (alpha gamma : Q) (runs : dist run) : Prop :=
    is_distribution runs /\ rarely_overlaps gamma runs /\
    exists rate, (forall j, 0 <= rate j) /\
      always runs (fun r => in_order [] r /\ forall x, In x r -> nearly_greedy rate alpha x).

  (** Each added set shares its cost among the elements that it covers. *)
  Definition price (r : run) (t : nat) : Q :=
    sum (fun x => sum (fun s => cost s / of_nat (residual I (before x) s)) (coverers t x)) r.
End Properties.

(** Claim 4.5. *)
Definition prices_are_harmonic : Prop :=
  forall I cost alpha gamma runs s, 0 <= alpha -> 0 <= gamma -> has_batch_properties I cost alpha gamma runs ->
    In s (sets I) -> 0 <= cost s ->
    sum (fun t => expect runs (fun r => price I cost r t)) (filter (contains I s) (elements I))
      <= alpha * gamma * harmonic (size I s) * cost s.

(** Lemma 4.4. *)
Definition batch_properties_give_the_ratio : Prop :=
  forall I cost alpha gamma runs C, 0 <= alpha -> 0 <= gamma -> has_batch_properties I cost alpha gamma runs ->
    (forall s, 0 <= cost s) -> is_cover I C ->
    expect runs (fun r => sum cost (chosen r)) <= alpha * gamma * harmonic (max_size I) * sum cost C.

(** A test, perhaps a random one, of which sets stay in round j once the sets C are taken. *)
Definition test := nat -> list nat -> dist (nat -> bool).
Definition by_rule (eligible : rule) : test := fun j C => ret (eligible j C).

(** The loops of Algorithms 2 and 5, with a record of their batches. *)
Section Loops.
  Variables (eps : Q) (b : nat) (I : instance) (stays : test).

  (** A set that fails the test once is out for the rest of the round. *)
  Fixpoint steps_of_round (j steps : nat) (pool C : list nat) : dist run :=
    match steps with
    | O => ret []
    | S i =>
        passes <- stays j C ;;
        let pool := filter passes pool in
        D <- sample (probability eps b i) pool ;;
        later <- steps_of_round j i pool (C ++ D) ;;
        ret ({| round_of := j; before := C; pool_of := pool; added := D |} :: later)
    end.

  Definition step_count : nat := S (first_step eps b (max_frequency I)).
  Definition one_round (j : nat) (C : list nat) : dist run := steps_of_round j step_count (sets I) C.

  Fixpoint all_rounds (n : nat) (C : list nat) : dist run :=
    match n with
    | O => ret []
    | S j => first <- one_round j C ;; later <- all_rounds j (C ++ chosen first) ;; ret (first ++ later)
    end.
End Loops.

(** Under a monotone rule these are the batches of the loop in Algorithms.v. *)
Definition batches_have_the_law_of_the_rounds : Prop :=
  forall eps b I eligible n, 0 < eps -> (1 <= b)%nat -> monotone I eligible ->
    same_law (rounds eps b I eligible n []) (r <- all_rounds eps b I (by_rule eligible) n [] ;; ret (chosen r)).

(** Part (b) of Lemmas 4.3, 6.6 and 7.4, with 2 eps. It holds whatever the test is. *)
Definition batches_rarely_overlap : Prop :=
  forall eps b I (stays : test) n, 0 < eps -> (1 <= b)%nat -> (forall j C, is_distribution (stays j C)) ->
    rarely_overlaps I (1 + 2 * eps) (all_rounds eps b I stays n []).
