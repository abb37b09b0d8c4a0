(** Lemma 3.4 and section 5. *)
From SetCover Require Export Sampling TailsProof.
From SetCover Require Import ProcessProof.

Lemma by_length p (l : list nat) f : expect (sample p l) (fun R => f (length R)) == binomial p (length l) f.
Proof.
  rewrite <- count_everything, <- sample_count. apply expect_ext. intro R. now rewrite count_everything.
Qed.

Lemma chance_of_empty p (l : list nat) v :
  expect (sample p l) (fun R => match R with [] => v | _ => 0 end) == power (1 - p) (length l) * v.
Proof. rewrite <- count_everything, <- miss_probability. apply expect_ext. now intros [|]. Qed.

Lemma miss_is_unlikely p n : 0 <= p <= 1 -> 0 <= power (1 - p) n /\ power (1 - p) n * (1 + p * of_nat n) <= 1.
Proof.
  intro P. induction n as [|n [M IH]]; simpl; [rewrite of_nat_0; lra|]. rewrite of_nat_S.
  assert (0 <= p * (p + p * of_nat n)) by (generalize (of_nat_nonneg n); intro; apply Qmult_le_0_compat; nra). nra.
Qed.

(** The gain is the number of a's companions less 4 eps, if a is sampled. From a step with probability p
    and mean x on, its mean is at most p max(0, x / eps - 1). *)
Section Alone.
  Variables (eps : Q) (p : nat -> Q) (choose : adversary) (is_a : nat -> bool).
  Hypotheses (eps_range : 0 < eps <= 1 # 4) (slowly : rises_slowly eps p).
  Hypothesis random : forall seen, is_distribution (choose seen).
  Let gain c (R : list nat) := of_nat (count is_a R) * (length_of R - c).

  Lemma gain_of_a_sample q l : 0 <= q <= 1 -> forall c,
    expect (sample q l) (gain c) == of_nat (count is_a l) * q * (q * length_of l + 1 - q - c).
  Proof.
    intro Q01. unfold gain, length_of. induction l as [|a l IH]; intro c.
    { simpl. rewrite expect_ret. unfold count. simpl. rewrite of_nat_0. ring. }
    rewrite expect_sample_cons, IH, count_cons. cbn [length]. set (hit := if is_a a then 1 else 0).
    rewrite (expect_ext _ _ (fun R => of_nat (count is_a R) * (of_nat (length R) - (c - 1)) +
                                      (hit * of_nat (length R) + hit * (1 - c)))).
    - rewrite !expect_plus, IH, expect_scale, by_length, expect_const by now apply sample_is_distribution.
      destruct (binomial_facts q (length l) Q01) as (_ & -> & _). unfold hit.
      destruct (is_a a); rewrite !of_nat_S; ring.
    - intro R. rewrite count_cons. unfold hit. destruct (is_a a); rewrite !of_nat_S; ring.
  Qed.

  Lemma next_step_is_covered x miss : 0 <= x -> 0 <= miss -> miss * (1 + x) <= 1 -> eps <= (1 + eps) * x ->
    eps * (x - 4 * eps) + miss * ((1 + eps) * ((1 + eps) * x - eps)) <= x - eps.
  Proof.
    intros X M Miss Above. set (next := (1 + eps) * ((1 + eps) * x - eps)). assert (0 <= next) by (unfold next; nra).
    assert (miss * next * (1 + x) <= next) by nra.
    assert (eps * (x - 4 * eps) * (1 + x) + next <= (x - eps) * (1 + x)); [|nra]. unfold next.
    assert (Square : forall y, 0 <= y * y) by (intro; nra).
    assert (0 <= ((1 # 2) - eps) * ((x - 2 * eps) * (x - 2 * eps))) by (apply Qmult_le_0_compat; [lra | trivial]).
    assert (0 <= eps * eps * (1 + 2 * eps - eps * eps * (1 # 2))) by (apply Qmult_le_0_compat; nra).
    generalize (Square (x - 2 * eps - eps * eps)). lra.
  Qed.

  Lemma companions steps : forall earlier A u, 0 <= u ->
    (forall i, steps = S i -> of_nat (count is_a A) * p i * (p i * length_of A - eps) <= eps * u) ->
    expect (process p choose steps earlier A) (gain (1 + 4 * eps)) <= u.
  Proof.
    assert (Empty : gain (1 + 4 * eps) [] == 0) by (unfold gain, count; simpl; rewrite of_nat_0; ring).
    destruct slowly as [P R]. induction steps as [|i IH]; intros earlier A u U X; cbn [process].
    { rewrite expect_ret. lra. }
    specialize (X i eq_refl). assert (Pi := P i). destruct (miss_is_unlikely (p i) (length A) Pi) as [M Miss].
    assert (N : 0 <= length_of A) by apply of_nat_nonneg. assert (C := of_nat_nonneg (count is_a A)).
    fold (length_of A) in Miss. set (x := p i * length_of A) in *. set (w := of_nat (count is_a A) * p i) in *.
    assert (X0 : 0 <= x) by (unfold x; nra). assert (W : 0 <= w) by (unfold w; nra).
    assert (exists next, 0 <= next /\ (1 + eps) * x - eps <= next /\ (next == 0 /\
      x <= eps \/ next == (1 + eps) * x - eps))
      as (next & N0 & Next & Least).
    { destruct (Qlt_le_dec ((1 + eps) * x) eps); [exists 0 | exists ((1 + eps) * x - eps)]; nra. }
    set (v := w * ((1 + eps) * next) / eps). assert (V : eps * v == w * ((1 + eps) * next)) by (unfold v; field; lra).
    assert (0 <= w * ((1 + eps) * next)) by (apply Qmult_le_0_compat; nra). assert (V0 : 0 <= v) by nra.
    rewrite expect_bind.
    apply Qle_trans with (expect (sample (p i) A) (fun R => gain (1 + 4 * eps) R + match R with [] => v | _ => 0 end)).
    - apply expect_le; [now apply sample_is_distribution|]. apply always_all.
      intros [|a rest]; [|rewrite expect_ret; lra].
      rewrite expect_bind, Empty, Qplus_0_l. apply expect_at_most; trivial. apply always_all. intro stays.
      apply IH; trivial. intros j ->. rewrite V. specialize (R j). specialize (P j).
      assert (L : 0 <= length_of (filter stays A) <= length_of A)
        by (split; [apply of_nat_nonneg | apply of_nat_le, count_at_most_length]).
      assert (K : 0 <= of_nat (count is_a (filter stays A)) <= of_nat (count is_a A)).
      { split; [apply of_nat_nonneg|]. apply of_nat_le. rewrite count_filter. apply count_le.
        now intros s _ [_ ?]%andb_prop. }
      assert (X' : p j * length_of (filter stays A) - eps <= next) by (unfold x in Next; nra).
      assert (W' : 0 <= of_nat (count is_a (filter stays A)) * p j <= (1 + eps) * w) by (unfold w; nra).
      revert X' W' N0. generalize (p j * length_of (filter stays A) - eps) (of_nat (count is_a (filter stays A)) * p j).
      clear. intros. nra.
    - rewrite expect_plus, chance_of_empty, gain_of_a_sample by trivial. fold x w. set (miss := power _ _) in *.
      assert (0 <= w * p i) by nra. apply Qle_trans with (w * (x - 4 * eps) + miss * v); [lra|].
      destruct Least as [[Z Low] | Z].
      + assert (Z' : v == 0) by (unfold v; rewrite Z; field; lra). rewrite Z'. clear - W Low U eps_range. nra.
      + assert (Step := next_step_is_covered x miss X0 M Miss). rewrite <- Z in Step. lapply Step; [intro S | lra].
        apply (Qmult_le_l _ _ eps); [lra|]. eapply Qle_trans; [|exact X].
        setoid_replace (eps * (w * (x - 4 * eps) + miss * v)) with (eps * w * (x - 4 * eps) + miss * (eps * v)) by ring.
        rewrite V. clear - S W. nra.
  Qed.
End Alone.

Lemma existsb_as_count {A} (g : A -> bool) l : existsb g l = (0 <? count g l)%nat.
Proof. induction l as [|a l IH]; trivial. rewrite count_cons. simpl. now destruct (g a). Qed.

Theorem sampled_items_are_mostly_alone_holds : sampled_items_are_mostly_alone.
Proof.
  intros eps p k A choose a E Slowly Low Random R has_a.
  assert (D : is_distribution R) by now apply (process_is_distribution eps).
  enough (H : expect R (fun R => (if has_a R && (1 <? length R)%nat then 1 else 0) + - (4 * eps) * (if has_a R then 1
    else 0)) <= 0).
  { rewrite expect_plus, expect_scale in H. unfold chance. lra. }
  destruct (Qlt_le_dec (1 # 4) eps) as [Big | Small].
  { apply (expect_at_most _ _ _ D), always_all. intro l. destruct (has_a l), (1 <? _)%nat; simpl; lra. }
  eapply Qle_trans; [|apply (companions eps p choose (Nat.eqb a) (conj E Small) Slowly Random (S k) [] A 0); [lra|]].
  - apply (expect_le _ _ _ D), always_all. intro l. unfold has_a, length_of. rewrite existsb_as_count.
    assert (L := count_at_most_length (Nat.eqb a) l). destruct (count _ l) as [|c]; [simpl; rewrite of_nat_0; lra|].
    destruct (length l) as [|[|n]]; [lia | replace c with O by lia; simpl; change (of_nat 1) with 1; lra|].
    simpl. rewrite !of_nat_S. generalize (of_nat_nonneg c) (of_nat_nonneg n). nra.
  - intros i [= <-]. unfold starts_low in Low. unfold length_of.
    assert (0 <= of_nat (count (Nat.eqb a) A) * p k)
      by (apply Qmult_le_0_compat; [apply of_nat_nonneg | apply Slowly]). nra.
Qed.

Lemma some_outcome_reaches_the_mean {A} (d : dist A) f : is_distribution d -> exists a, expect d f <= f a.
Proof.
  intro D. enough (exists a, always d (fun x => f x <= f a)) as [a H] by (exists a; now apply expect_at_most).
  destruct d as [|[w first] d]; [now destruct D as [_ Z]|]. generalize ((w, first) :: d). intro l.
  induction l as [|x l [a IH]]; [now exists first|]. destruct (Qlt_le_dec (f a) (f (snd x))).
  - exists (snd x). intros y [<- | ?%IH]; lra.
  - exists a. intros y [<- | ?%IH]; lra.
Qed.

Lemma first_hit_ext p A B steps : (forall i, (i < steps)%nat -> A i = B i) -> forall f,
  expect (first_hit p A steps) f == expect (first_hit p B steps) f.
Proof.
  induction steps as [|i IH]; intros H f; [reflexivity|]. cbn [first_hit]. rewrite !expect_bind, H by lia.
  apply expect_ext. intros [|]; [auto | reflexivity].
Qed.

Theorem a_fixed_sequence_is_the_worst_adversary_holds : a_fixed_sequence_is_the_worst_adversary.
Proof.
  intros p k start choose f P Random. generalize (@nil (list nat)). revert start.
  induction k as [|k IH]; intros start earlier.
  { exists (fun _ => start). split; [|split]; [easy..|]. cbn [process first_hit]. rewrite !expect_bind.
    apply expect_le; [now apply sample_is_distribution|]. apply always_all.
    intros [|]; rewrite ?expect_image, !expect_ret, ?expect_const by trivial; apply Qle_refl. }
  destruct (some_outcome_reaches_the_mean _ (fun stays => expect (process p choose (S k) (start :: earlier) (filter
    stays start)) f)
              (Random (start :: earlier))) as [stays Best].
  destruct (IH (filter stays start) (start :: earlier)) as (A & Top & Nested & H).
  set (B i := if (i <=? k)%nat then A i else start). assert (Same : forall i, (i < S k)%nat -> B i = A i).
  { intros i L. unfold B. now rewrite (proj2 (Nat.leb_le i k)) by lia. }
  assert (Start : B (S k) = start) by (unfold B; now rewrite (proj2 (Nat.leb_gt (S k) k)) by lia).
  exists B. split; [|split]; trivial.
  - intros i L. destruct (Nat.eq_dec i k) as [-> | ?]; [rewrite Start, Same; eauto | rewrite !Same
      by lia; apply Nested; lia].
  - remember (S k) as n. cbn [process first_hit]. rewrite !expect_bind, Start.
    apply expect_le; [now apply sample_is_distribution|]. apply always_all.
    intros [|]; [|rewrite !expect_ret; apply Qle_refl].
    rewrite expect_bind, (first_hit_ext p B A n Same). lra.
Qed.

Theorem a_non_empty_sample_is_small_holds : a_non_empty_sample_is_small.
Proof.
  intros p A P. unfold chance, length_of. rewrite (expect_ext _ (fun R => if non_empty R then 1 else 0) (fun R =>
    stopped (length R))).
  - rewrite !by_length. destruct (binomial_facts p (length A) P) as (_ & -> & H & _). exact H.
  - now intros [|].
Qed.

Lemma first_hit_is_distribution p A steps : (forall i, 0 <= p i <= 1) -> is_distribution (first_hit p A steps).
Proof.
  intro P. induction steps; [apply ret_is_distribution|].
  apply bind_is_distribution; [now apply sample_is_distribution|].
  intros [|]; auto using ret_is_distribution.
Qed.

Theorem the_first_sample_follows_its_mean_holds : the_first_sample_follows_its_mean.
Proof.
  intros p A k P. generalize (S k). intro steps.
  set (mean hit := match hit with Some (z, _) => mean_at p A z | None => 0 end).
  enough (H : expect (first_hit p A steps) (fun hit => length_of (sample_of hit) + -1 * mean hit) <= 1).
  { rewrite expect_plus, expect_scale in H. lra. }
  induction steps as [|i IH]; cbn [first_hit]; [now rewrite expect_ret|]. rewrite expect_bind.
  assert (D := sample_is_distribution _ (A i) (P i)).
  apply Qle_trans with (expect (sample (p i) (A i))
    (fun R => length_of R + - (1 + mean_at p A i) * (if non_empty R then 1 else 0) + 1)).
  - apply (expect_le _ _ _ D), always_all. intros [|]; [change (length_of []) with 0 | rewrite expect_ret]; simpl; lra.
  - rewrite !expect_plus, expect_scale, (expect_const _ _ D).
    generalize (a_non_empty_sample_is_small_holds (p i) (A i) (P i)). unfold chance, mean_at. lra.
Qed.

Lemma hit_is_below p A steps : always (first_hit p A steps) (fun hit => match hit with Some (z,
  _) => z < steps | None => True end)%nat.
Proof.
  induction steps as [|i IH]; [now apply always_ret|]. apply always_bind, always_all.
  intros [|]; [|apply always_ret; lia]. apply (always_weaken _ _ _ IH). intros [[]|]; lia.
Qed.

Lemma reaches_as_product p A i m : (forall i, 0 <= p i <= 1) ->
  reaches p A (m + i) i == product (fun l => power (1 - p l) (length (A l))) (seq (S i) m).
Proof.
  intro P. unfold reaches, chance. induction m as [|m IH].
  - rewrite (expect_eq _ _ (fun _ => 1)); [now apply expect_const, first_hit_is_distribution|].
    apply (always_weaken _ _ _ (hit_is_below _ _ _)).
    intros [[z R]|] L; [now rewrite (proj2 (Nat.leb_le _ _)) by lia | easy].
  - rewrite seq_S, product_app, <- IH. replace (S i + m)%nat with (S (m + i)) by lia. cbn [Nat.add product fold_right].
    remember (S (m + i)) as n. cbn [first_hit]. rewrite expect_bind, Qmult_1_r, Qmult_comm, <- chance_of_empty.
    apply expect_ext. intros [|]; [reflexivity|]. now rewrite expect_ret, (proj2 (Nat.leb_gt _ _)) by lia.
Qed.

Section FixedProcess.
  Variables (eps : Q) (b k : nat) (A : nat -> list nat).
  Hypothesis setting : fixed_process eps b k A.
  Let E : 0 < eps := proj1 setting.
  Let B : (1 <= b)%nat := proj1 (proj2 setting).
  Notation p := (probability eps b).
  Let P := proj1 (probability_rises_slowly eps b E B).

  Lemma sets_shrink i j : (i <= j)%nat -> (j <= k)%nat -> 0 <= length_of (A i) <= length_of (A j).
  Proof.
    intros L K. split; [apply of_nat_nonneg|]. apply of_nat_le. induction L as [|j L IH]; trivial. rewrite IH by lia.
    destruct (proj1 (proj2 (proj2 setting)) j K) as [stays ->]. apply count_at_most_length.
  Qed.

  Lemma low_start j : (j <= k < j + b)%nat -> mean_at p A j <= eps.
  Proof.
    intros J. assert (Low := probability_starts_low eps b E B _ _ (le_n (length (A k)))).
    assert (K := proj2 (proj2 (proj2 setting))).
    unfold starts_low, first_step in *. set (c := ceil_log _ _) in *.
    assert (L : p j <= p (b * c)).
    { destruct (le_lt_dec (b * c) j); [now apply probability_monotone|]. unfold probability.
      rewrite <- (Nat.div_unique (b * c + b - 1) b c (b - 1)),
        <- (Nat.div_unique (j + b - 1) b c (j + b - 1 - b * c)) by lia. lra. }
    generalize (sets_shrink j k (proj1 J) (le_n k)) (P j). unfold mean_at, length_of. nra.
  Qed.

  Lemma slow_rise i j : (i < j <= i + b)%nat -> (j <= k)%nat ->
    p i <= (1 + eps) * p j /\ mean_at p A i <= (1 + eps) * mean_at p A j.
  Proof.
    intros J K. assert (L : p i <= (1 + eps) * p j).
    { enough (p i == (1 + eps) * p (i + b)) by (generalize (probability_monotone eps b E B _ _ (proj2 J)); nra).
      unfold probability. replace (i + b + b - 1)%nat with (i + b - 1 + 1 * b)%nat by lia.
      rewrite Nat.div_add, Nat.add_1_r by lia. cbn [power]. generalize (power_at_least_1 eps E ((i + b - 1) / b)).
      intro. field. lra. }
    split; trivial. assert (S : 0 <= length_of (A i) <= length_of (A j)) by (apply sets_shrink; lia).
    generalize (P i). unfold mean_at. nra.
  Qed.

  Lemma reaches_range i : 0 <= reaches p A k i <= 1.
  Proof. now apply chance_range, first_hit_is_distribution. Qed.

  Lemma far_from_the_start j : (j <= k)%nat -> eps * (1 + eps) <= mean_at p A j -> (j + b <= k)%nat.
  Proof. intros J H. apply Nat.nlt_ge. intro L. generalize (low_start j (conj J L)). nra. Qed.

  Hypothesis patient : is_patient eps b.

  Lemma hard_to_reach i : (i + b <= k)%nat -> eps * (1 + eps) <= mean_at p A i ->
    reaches p A k i <= reaches p A k (i + b) * / (2 + 2 * eps).
  Proof.
    intros K H. set (miss l := power (1 - p l) (length (A l))).
    assert (Split : reaches p A k i == product miss (seq (S i) b) * reaches p A k (i + b)).
    { replace k with (b + (k - (i + b)) + i)%nat at 1 by lia. replace k with (k - (i + b) + (i + b))%nat at 2 by lia.
      now rewrite !reaches_as_product, seq_app, product_app by trivial. }
    enough (product miss (seq (S i) b) <= / (2 + 2 * eps)) by (generalize (reaches_range (i + b)); nra).
    assert (Log : log_at_most (product miss (seq (S i) b)) (sum (fun _ => - eps) (seq (S i) b))).
    { apply log_product. intros l L%in_seq. assert (Pl := P l).
      eapply log_weaken; [apply (log_power (1 - p l) (- p l) (length (A l))), log_tangent; lra | |].
      - split; [apply power_nonneg; lra | apply Qle_refl].
      - destruct (slow_rise i l) as [_ S]; [lia..|]. assert (eps <= mean_at p A l) by nra.
        unfold mean_at, length_of in *. lra. }
    assert (Y : 0 <= of_nat b * eps) by (generalize (of_nat_nonneg b); nra). assert (N := proj1 Log).
    apply (exp_bounds_compare (of_nat b * eps) (of_nat b * eps)); trivial; [lra|]. apply log_gives_exp; trivial.
    apply (log_weaken _ _ _ _ Log); [lra|]. rewrite sum_const, seq_length. lra.
  Qed.

  Lemma harder_to_reach c : forall j, (j <= k)%nat -> eps * power (1 + eps) c <= mean_at p A j ->
    reaches p A k j <= power (/ (2 + 2 * eps)) c.
  Proof.
    induction c as [|c IH]; intros j J H; [apply reaches_range|]. cbn [power] in *.
    assert (Large : eps * (1 + eps) <= mean_at p A j).
    { assert (0 <= eps * (1 + eps)) by nra. generalize (power_at_least_1 eps E c). nra. }
    assert (K := far_from_the_start j J Large). destruct (slow_rise j (j + b)) as [_ S]; [lia..|].
    assert (Next : reaches p A k (j + b) <= power (/ (2 + 2 * eps)) c)
      by (apply IH; trivial; apply (Qmult_le_l _ _ (1 + eps)); lra).
    assert (0 <= / (2 + 2 * eps)) by (apply Qinv_le_0_compat; lra). generalize (hard_to_reach j K Large). nra.
  Qed.

  Let term i := reaches p A k i * p i * mean_at p A i.
  Lemma mean_nonneg i : 0 <= mean_at p A i.
  Proof. apply Qmult_le_0_compat; [apply P | apply of_nat_nonneg]. Qed.
  Lemma term_nonneg i : 0 <= term i.
  Proof. apply Qmult_le_0_compat; [apply Qmult_le_0_compat; [apply reaches_range | apply P] | apply mean_nonneg]. Qed.

  Lemma large_term_is_charged i : (i + b <= k)%nat -> eps * (1 + eps) <= mean_at p A i ->
    term i <= (1 + eps) * (1 # 2) * term (i + b).
  Proof.
    intros K Large. destruct (slow_rise i (i + b)) as [Rate Mean]; [lia..|].
    setoid_replace ((1 + eps) * (1 # 2) * term (i + b)) with
      (reaches p A k (i + b) * / (2 + 2 * eps) * ((1 + eps) * p (i + b)) * ((1 + eps) * mean_at p A (i + b)))
      by (unfold term; field; lra).
    assert (Both : forall x y u v, 0 <= x <= y -> 0 <= u <= v -> 0 <= x * u <= y * v) by (clear; intros; nra).
    apply Both; [apply Both|]; split; auto using hard_to_reach, mean_nonneg; [apply reaches_range | apply P].
  Qed.

  Lemma charging m : let steps := seq m (S k - m) in
    sum term steps <= sum term (filter (fun i => negb (Qle_bool (eps * (1 + eps)) (mean_at p A i))) steps) +
                      (1 + eps) * (1 # 2) * sum term steps.
  Proof.
    intro steps. set (cut i := if (i <=? k)%nat then term i else 0).
    assert (Cut : forall i, 0 <= cut i <= term i)
      by (intro i; generalize (term_nonneg i); unfold cut; destruct (i <=? k)%nat; lra).
    assert (Shift : sum (fun i => cut (i + b)%nat) steps <= sum term steps).
    { assert (Move : forall n m, sum (fun i => cut (i + b)%nat) (seq m n) = sum cut (seq (m + b) n)).
      { induction n as [|n IH]; intro; simpl; now rewrite ?IH. }
      assert (Split : sum cut (seq m (b + (S k - m))) == sum cut (seq m (S k - m + b))) by now rewrite Nat.add_comm.
      rewrite !seq_app, !sum_app in Split. unfold steps. rewrite Move.
      assert (0 <= sum cut (seq m b)) by (apply sum_nonneg; intros; apply Cut).
      assert (sum cut (seq m (S k - m)) <= sum term (seq m (S k - m))) by (apply sum_le; intros; apply Cut).
      rewrite (sum_eq cut (fun _ => 0) (seq (m + (S k - m)) b)), sum_const in Split; [lra|].
      intros i L%in_seq. unfold cut. now rewrite (proj2 (Nat.leb_gt _ _)) by lia. }
    eapply Qle_trans; [|apply Qplus_le_r, Qmult_le_l; [lra | exact Shift]].
    rewrite sum_filter, <- sum_scale, <- sum_plus. apply sum_le. intros i L%in_seq.
    destruct (Qle_bool _ _) eqn:Large; simpl; [|generalize (Cut (i + b)%nat); nra]. apply Qle_bool_iff in Large.
    assert (K : (i + b <= k)%nat) by (apply far_from_the_start; trivial; lia).
    unfold cut. rewrite (proj2 (Nat.leb_le _ _) K), Qplus_0_l. now apply large_term_is_charged.
  Qed.
End FixedProcess.

Theorem the_first_steps_sample_little_holds : the_first_steps_sample_little.
Proof. intros eps b k A j H. now apply low_start. Qed.

Theorem samples_grow_slowly_holds : samples_grow_slowly.
Proof. intros eps b k A i j H. now apply slow_rise. Qed.

Theorem large_samples_are_hard_to_reach_holds : large_samples_are_hard_to_reach.
Proof. intros eps b k A i H Patient. now apply hard_to_reach. Qed.

Theorem larger_samples_are_harder_to_reach_holds : larger_samples_are_harder_to_reach.
Proof. intros eps b k A c j H Patient. now apply harder_to_reach. Qed.

Theorem small_samples_carry_the_sum_holds : small_samples_carry_the_sum.
Proof.
  intros eps b k A m H Patient Small. assert (Charge := charging eps b k A H Patient m). cbv zeta in *.
  unfold Qdiv. rewrite <- Qmult_assoc, (Qmult_comm (/ _)), Qmult_assoc. apply Qle_shift_div_l; lra.
Qed.
