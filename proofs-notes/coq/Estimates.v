(** Algorithm 5, which estimates the sizes of sets from samples of the elements. Costs are 1. *)
From SetCover Require Export Rules Tails.

Section Algorithm5.
  Variables (eps : Q) (b : nat) (I : instance) (q : nat -> Q).

  (** Whether the estimate |N(s) & X| / q_j reaches (1 + eps)^j. *)
  Definition large_in_sample (j : nat) (C X : list nat) (s : nat) : bool :=
    Qle_bool (q j * power (1 + eps) j) (of_nat (count (fun t => is_open I C t && contains I s t) X)).

  (** The paper keeps each set's least estimate. That is, a set that fails once is out for the round. *)
  Definition by_samples : test := fun j C => X <- sample (q j) (elements I) ;; ret (large_in_sample j C X).
  Definition algorithm5_batches (n : nat) : dist run := all_rounds eps b I by_samples n [].
  Definition algorithm5 (n : nat) : dist (list nat) := r <- algorithm5_batches n ;; ret (chosen r).

  (** As ref runs it: a round has its samples X_k, ..., X_0 and its table of steps in advance. *)
  Fixpoint play_samples (j : nat) (t : table) (samples : list (list nat)) (live : nat -> bool) (C : list nat) :=
    match samples with
    | [] => C
    | X :: later =>
        let live s := live s && large_in_sample j C X s in
        play_samples j t later live (C ++ filter live (bucket (length later) t))
    end.

  (** The last coins are those of round 0. *)
  Fixpoint play_algorithm5 (coins : list (list (list nat) * table)) (C : list nat) : list nat :=
    match coins with
    | [] => C
    | (samples, t) :: later => play_algorithm5 later (play_samples (length later) t samples (fun _ => true) C)
    end.

  Definition coins_of_round (j : nat) : dist (list (list nat) * table) :=
    samples <- independently (repeat (sample (q j) (elements I)) (step_count eps b I)) ;;
    t <- set_table eps b I ;; ret (samples, t).
  Definition fixed_algorithm5 (n : nat) : dist (list nat) :=
    coins <- independently (map coins_of_round (rev (seq 0 n))) ;; ret (play_algorithm5 coins []).
End Algorithm5.

(** A round either looks at all elements, or expects m of them from a set of size (1 + eps)^j. One estimate
    then misleads with probability at most [risk]. The paper has m = 100 log n / eps^2, so that for
    eps <= 1/2 the risk is n^-22. *)
Definition samples_suffice (eps : Q) (q : nat -> Q) (m risk : Q) : Prop :=
  (forall j, 0 < q j <= 1 /\ (q j == 1 \/ m <= q j * power (1 + eps) j)) /\
  0 <= m /\ 0 < risk /\ above_exp_minus (eps * eps * m / (3 * (1 + eps))) risk.

(** The union bound over the sets and the steps of one round. *)
Definition round_risk eps b I (risk : Q) : Q := of_nat (step_count eps b I) * (length_of (sets I) * risk).

(** Lemma 6.4. *)
Definition a_round_leaves_small_sets : Prop :=
  forall eps b I q m risk j C, 0 < eps <= 1 -> (1 <= b)%nat -> samples_suffice eps q m risk ->
    let too_large r s := Qle_bool (power (1 + eps) (S j)) (of_nat (residual I (C ++ chosen r) s)) in
    chance (one_round eps b I (by_samples eps I q) j C) (fun r => existsb (too_large r) (sets I))
      <= round_risk eps b I risk.

(** Lemma 6.6, with (1 + eps)^3 where the paper has (1 + eps)^2, and 2 eps for 12 eps. *)
Definition algorithm5_has_the_batch_properties : Prop :=
  forall eps b I q m risk n, 0 < eps <= 1 -> (1 <= b)%nat -> samples_suffice eps q m risk ->
    of_nat (max_size I) < power (1 + eps) n ->
    let runs := algorithm5_batches eps b I q n in
    chance runs (fun r => negb (forallb (nearly_largest I (power (1 + eps) 3)) r))
      <= of_nat n * round_risk eps b I risk /\
    rarely_overlaps I (1 + 2 * eps) runs.

Definition fixing_the_coins_keeps_the_law_of_algorithm5 : Prop :=
  forall eps b I q n, 0 < eps -> (1 <= b)%nat -> (forall j, 0 < q j <= 1) ->
    same_law (fixed_algorithm5 eps b I q n) (algorithm5 eps b I q n).

(** Lemma 6.7, in both forms. The mean is over all runs; the last term pays for those with a misleading estimate. *)
Definition algorithm5_is_near_optimal : Prop :=
  forall eps b I q m risk n, 0 < eps <= 1 -> (1 <= b)%nat -> coverable I -> samples_suffice eps q m risk ->
    q O == 1 -> (1 <= n)%nat -> of_nat (max_size I) < power (1 + eps) n ->
    forall output, output = algorithm5 eps b I q n \/ output = fixed_algorithm5 eps b I q n ->
    is_distribution output /\ always output (is_cover I) /\
    forall C, is_cover I C ->
      expect output length_of
        <= power (1 + eps) 3 * (1 + 2 * eps) * harmonic (max_size I) * length_of C +
           of_nat n * round_risk eps b I risk *
             (length_of (sets I) + (1 + eps) * (1 + 2 * eps) * length_of (elements I)).
