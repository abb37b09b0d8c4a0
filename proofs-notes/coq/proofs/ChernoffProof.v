(** The Chernoff bounds: Markov's inequality for the product of the 1 + lambda X_i. *)
From SetCover Require Export LogFacts.

Lemma independently_always {A} (P : A -> Prop) ds : (forall d, In d ds -> always d P) ->
  always (independently ds) (fun l => forall a, In a l -> P a).
Proof.
  induction ds as [|d ds IH]; intro H; [now apply always_ret|]. apply (always_then _ _ P); [auto with datatypes|].
  intros a Pa. apply always_image. eapply always_weaken; [apply IH; auto with datatypes|]. intros l L x [<- | ?]; auto.
Qed.

Lemma independent_product {A} (f : A -> Q) ds :
  expect (independently ds) (product f) == product (fun d => expect d f) ds.
Proof.
  induction ds as [|d ds IH]; [exact (expect_ret [] (product f))|]. rewrite expect_independently. simpl.
  rewrite <- IH, Qmult_comm, <- expect_scale. apply expect_ext. intro a.
  rewrite Qmult_comm. apply expect_scale.
Qed.

Lemma independent_total Xs : (forall X, In X Xs -> is_distribution X) ->
  expect (independently Xs) total == sum (fun X => expect X (fun x => x)) Xs.
Proof.
  induction Xs as [|X Xs IH]; intro H; [exact (expect_ret [] total)|]. rewrite expect_independently.
  rewrite (expect_ext _ _ (fun x => x + expect (independently Xs) total)).
  - rewrite expect_plus, expect_const, IH; auto with datatypes. reflexivity.
  - intro x. unfold total. simpl. rewrite expect_plus, expect_const; [reflexivity|].
    apply independently_is_distribution. auto with datatypes.
Qed.

Section Chernoff.
  Variable Xs : list (dist Q).
  Hypothesis bounded : forall X, In X Xs -> within_0_and_1 X.
  Let X := independently Xs.

  Lemma mean_of_product lambda : -1 <= lambda -> exists M,
    0 < M /\ expect X (product (fun x => 1 + lambda * x)) <= M /\ log_at_most M (lambda * expect X total).
  Proof.
    intro L. enough (exists M, 0 < M /\ 0 <= product (fun d => expect d (fun x => 1 + lambda * x)) Xs <= M /\
                       log_at_most M (lambda * sum (fun X => expect X (fun x => x)) Xs)) as (M & ? & ? & Log).
    { exists M. unfold X. rewrite independent_product. split; [|split]; try lra.
      apply (log_weaken _ _ _ _ Log); [lra|]. rewrite independent_total; [lra | apply bounded]. }
    clear X. induction Xs as [|Y Ys IH]; simpl; [exists 1; split; [|split]; try apply log_tangent; lra|].
    destruct IH as (M & P & Bound & Log); [auto with datatypes|]. destruct (bounded Y (or_introl eq_refl)) as [D R].
    assert (Mean : 0 <= expect Y (fun x => x) <= 1).
    { split; [apply expect_nonneg | apply expect_at_most]; trivial; intros x Hx; now apply R. }
    set (half := lambda * expect Y (fun x => x) * (1 # 2)). assert (H : - (1 # 2) <= half) by (unfold half; nra).
    assert (E : expect Y (fun x => 1 + lambda * x) == 1 + 2 * half).
    { rewrite expect_plus, expect_scale, (expect_const _ _ D). unfold half. lra. }
    assert (0 < (1 + half) * (1 + half)) by nra. assert (0 <= half * half) by nra.
    exists (power (1 + half) 2 * M). split; [simpl; nra | split; [rewrite E; simpl; nra|]].
    eapply log_mult; [apply (log_power (1 + half) half 2), log_tangent; lra | exact Log | easy|].
    change (of_nat 2) with 2. unfold half. lra.
  Qed.

  Lemma tail_bound lambda slope y (event : list Q -> bool) : -1 <= lambda -> 0 <= y ->
    (forall xs, (forall x, In x xs -> 0 <= x <= 1) -> event xs = true ->
       lambda * expect X total + slope * total xs + y <= 0 /\
       forall x, In x xs -> 0 < 1 + lambda * x /\ log_at_most (/ (1 + lambda * x)) (slope * x)) ->
    at_most_exp_minus y (chance X event).
  Proof.
    intros L Y H n. destruct (mean_of_product lambda L) as (M & P & Mean & Log). set (K := power _ n).
    enough (M * K * chance X event <= M) by nra. eapply Qle_trans; [|exact Mean].
    unfold chance. rewrite <- expect_scale. apply expect_le; [apply independently_is_distribution, bounded|].
    apply (always_weaken _ _ _ (independently_always _ Xs (fun X HX => proj2 (bounded X HX)))). intros xs R.
    destruct (event xs) eqn:E; [|rewrite Qmult_0_r; apply product_nonneg; intros x ?%R; nra].
    destruct (H xs R E) as [Sum Each]. set (W := product _ xs).
    assert (0 < W /\ log_at_most (/ W) (slope * total xs)) as [Positive Inverse].
    { unfold W, total. clear - Each. induction xs as [|x xs IH]; simpl; [split; [|apply log_tangent;
        change (/ 1) with 1]; lra|].
      destruct IH as [P Log]; [auto with datatypes|]. destruct (Each x (or_introl eq_refl)) as [P' Log'].
      split; [nra|]. apply (log_mult _ _ _ _ _ _ Log' Log); [apply Qinv_mult_distr | lra]. }
    assert (B : M * / W * K <= 1).
    { apply log_gives_exp; trivial. apply (log_mult _ _ _ _ _ _ Log Inverse); lra. }
    assert (M * / W * K * W == M * K) by (field; lra). nra.
  Qed.
End Chernoff.

Lemma part_at_most_total xs x : (forall x, In x xs -> 0 <= x) -> In x xs -> x <= total xs.
Proof.
  intros H (l & m & ->)%in_split. unfold total. rewrite sum_app. simpl.
  assert (0 <= sum (fun x => x) l /\ 0 <= sum (fun x => x) m) by (split; apply sum_nonneg; auto with datatypes). lra.
Qed.

Theorem chernoff_bounds_holds : chernoff_bounds.
Proof.
  intros Xs delta mu Bounded D M X. assert (Y : 0 <= delta * delta * mu) by (apply Qmult_le_0_compat; nra).
  unfold Qdiv. change (/ 2) with (1 # 2). change (/ 3) with (1 # 3). split; intro Mean.
  - destruct (Qeq_dec delta 1) as [One | Less].
    + apply (tail_bound Xs Bounded (-1) 0); try lra. fold X. intros xs R E%Qle_bool_iff. rewrite One in *.
      split; [lra|]. intros x Hx. assert (Z : x == 0).
      { generalize (part_at_most_total xs x (fun x H => proj1 (R x H)) Hx) (R x Hx). lra. }
      split; [lra|]. apply log_tangent. rewrite Z. now split.
    + set (u := / (1 - delta)). assert (0 < u /\ (1 - delta) * u == 1) as [U Inverse].
      { split; [apply Qinv_lt_0_compat | apply Qmult_inv_r]; lra. }
      set (slope := delta * (u + 1) * (1 # 2)). assert (S : 0 <= slope) by (unfold slope; nra).
      apply (tail_bound Xs Bounded (- delta) slope); try lra. fold X. intros xs R E%Qle_bool_iff. split.
      * assert (slope * ((1 - delta) * mu) == delta * mu - delta * delta * mu * (1 # 2))
        by (unfold slope, u; field; lra).
        assert (slope * total xs <= slope * ((1 - delta) * mu)) by nra. nra.
      * intros x Hx%R. assert (P : 0 < 1 + - delta * x <= 1) by nra. split; [lra|].
        assert (V : 0 <= / (1 + - delta * x) <= u) by (split; [apply Qinv_le_0_compat | apply Qle_shift_inv_r]; nra).
        apply (log_weaken _ _ _ _ (log_by_trapezoid _ 1 P)); unfold Qdiv, slope; [lra|].
        change (/ 1) with 1. assert (0 <= delta * x) by lra. nra.
  - set (slope := 2 * delta / (2 + delta)). assert (Slope :
      slope * (2 + delta) == 2 * delta) by (unfold slope; field; lra).
    assert (S : 0 <= slope) by nra.
    apply (tail_bound Xs Bounded delta (- slope)); try lra. fold X. intros xs R E%Qle_bool_iff. split.
    + assert (G : delta + delta * delta * (1 # 3) <= slope * (1 + delta)).
      { apply (by_difference _ _ (delta * delta * (1 - delta)) (3 * (2 + delta))); [unfold slope; field | nra|]; lra. }
      assert (slope * ((1 + delta) * mu) <= slope * total xs) by nra.
      assert (delta * expect X total <= delta * mu) by nra.
      nra.
    + intros x Hx%R. assert (P : 0 < 1 <= 1 + delta * x) by nra. split; [lra|].
      assert (0 <= / (1 + delta * x)) by (apply Qinv_le_0_compat; lra).
      apply (log_weaken _ _ _ _ (log_by_midpoint _ _ P)); [unfold Qdiv; lra|]. apply Qle_shift_div_r; [lra|].
      assert (0 <= slope * (delta * (1 - x))) by (apply Qmult_le_0_compat; nra).
      assert (slope * (2 + delta * x) <= 2 * delta) by lra. nra.
Qed.

(** The case of a sample, with a bound that a number above the exponential turns into a plain one. *)
Section Samples.
  Variables (q : Q) (g : nat -> bool) (items : list nat).
  Hypothesis q_range : 0 <= q <= 1.
  Let toss : dist Q := heads <- coin q ;; ret (if heads then 1 else 0).
  Let tosses := repeat toss (count g items).

  Lemma tosses_are_the_sample F f : (forall xs c, total xs == of_nat c -> F xs == f c) ->
    expect (independently tosses) F == expect (sample q items) (fun D => f (count g D)).
  Proof.
    rewrite sample_count. unfold tosses. generalize (count g items). intro n. revert F f.
    induction n as [|n IH]; intros F f H; [simpl; rewrite expect_ret; now apply H|].
    cbn [repeat binomial]. rewrite expect_independently. unfold toss at 1. rewrite expect_image, expect_coin.
    rewrite (IH _ (fun c => f (S c))), (IH _ f); [reflexivity|..]; intros xs c T; apply H; unfold total in *; simpl;
      rewrite ?of_nat_S; lra.
  Qed.

  Lemma sample_tails delta mu : 0 <= delta <= 1 -> 0 <= mu ->
    (mu <= q * of_nat (count g items) -> at_most_exp_minus (delta * delta * mu / 2)
       (chance (sample q items) (fun D => Qle_bool (of_nat (count g D)) ((1 - delta) * mu)))) /\
    (q * of_nat (count g items) <= mu -> at_most_exp_minus (delta * delta * mu / 3)
       (chance (sample q items) (fun D => Qle_bool ((1 + delta) * mu) (of_nat (count g D))))).
  Proof.
    intros D M. destruct (chernoff_bounds_holds tosses delta mu) as [Low High]; trivial.
    { intros X ->%repeat_spec. split; [|apply always_image, always_all; intros []; lra].
      apply bind_is_distribution; [now apply coin_is_distribution | intro; apply ret_is_distribution]. }
    assert (Mean : expect (independently tosses) total == q * of_nat (count g items)).
    { rewrite (tosses_are_the_sample total of_nat), sample_count by trivial. now apply binomial_facts. }
    rewrite Mean in Low, High. unfold chance in *. split; intros H n.
    - rewrite <- (tosses_are_the_sample (fun xs => if Qle_bool (total xs) ((1 - delta) * mu) then 1 else 0)
                  (fun c => if Qle_bool (of_nat c) ((1 - delta) * mu) then 1 else 0));
        [now apply Low | intros xs c T; cbv beta; now rewrite T].
    - rewrite <- (tosses_are_the_sample (fun xs => if Qle_bool ((1 + delta) * mu) (total xs) then 1 else 0)
                  (fun c => if Qle_bool ((1 + delta) * mu) (of_nat c) then 1 else 0));
        [now apply High | intros xs c T; cbv beta; now rewrite T].
  Qed.
End Samples.
